namespace ScriptCrawler.Extraction.Json;

/// <summary>One token of JavaScript, and its place in the source.</summary>
/// <param name="Text">A name, a punctuator, or a string's value.</param>
/// <param name="Closer">For an opening bracket that is closed, the index of the closing one; otherwise 0.</param>
internal readonly record struct ScriptToken(ScriptTokenKind Kind, string? Text, int Start, int End, int Closer = 0)
{
    public string? Punctuator => Kind == ScriptTokenKind.Punctuator ? Text : null;

    public string? Name => Kind == ScriptTokenKind.Name ? Text : null;

    public bool IsOpener => Punctuator is "{" or "[" or "(" or "${";

    public bool IsString => Kind == ScriptTokenKind.String;
}
