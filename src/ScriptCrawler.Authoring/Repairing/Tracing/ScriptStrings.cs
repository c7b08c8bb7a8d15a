using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Editing;

namespace ScriptCrawler.Authoring.Repairing.Tracing;

/// <summary>A change to one of a script's files.</summary>
internal sealed record ScriptEdit(int File, TextSpan Span, string Text);

/// <summary>
/// Connects the selectors that a run uses with the strings of the script. The same text may be written in several places and
/// break in only one, so for a traced run each is given its number, spelt in white space after it.
/// </summary>
internal sealed class ScriptStrings
{
    private const string Mark = " \t \t";
    private const int MarkBits = 16;
    private readonly List<ScriptOutline> files;
    private readonly List<ScriptString> arguments;
    private readonly List<ScriptString> others;

    /// <param name="texts">The script, and the files that it loads.</param>
    public ScriptStrings(IEnumerable<string> texts)
    {
        files = [.. texts.Select(text => new ScriptOutline(text))];
        All = [.. files.SelectMany((file, index) =>
            file.Root.DescendantTokens().Where(IsString).Select(token => new ScriptString(index, token)))];
        arguments = [.. All.Where(found => IsSelectorArgument(found.Token.Parent!))];
        others = [.. All.Except(arguments).Where(found => MayBeSelector(found.Token.Parent!))];
    }

    public IReadOnlyList<ScriptString> All { get; }

    /// <summary>Those that a selector may be put together from.</summary>
    public IEnumerable<ScriptString> Pieces => others;

    /// <param name="text">A selector from a run of a <see cref="Marked"/> script.</param>
    /// <param name="originals">What the selectors that have been replaced in that run were before.</param>
    public ScriptSelector SourceOf(string text, IReadOnlyDictionary<string, string> originals)
    {
        if (text.Length > MarkBits && text.AsSpan(..^MarkBits).EndsWith(Mark) && !text.AsSpan(^MarkBits..).ContainsAnyExcept(" \t"))
        {
            var number = text[^MarkBits..].Aggregate(0, (sum, bit) => (2 * sum) + (bit == '\t' ? 1 : 0));
            return new ScriptSelector($"#{number}", arguments[number].Value, [arguments[number]]);
        }
        text = originals.GetValueOrDefault(text, text);
        return new ScriptSelector($"={text}", text, others.FindAll(found =>
            found.Value == text && found.Token.Parent is LiteralExpressionSyntax));
    }

    /// <summary>The text of each file after some edits.</summary>
    public List<string> With(IEnumerable<ScriptEdit> edits) => [.. files.Select((file, index) =>
        file.With(edits.Where(edit => edit.File == index).Select(edit => new TextChange(edit.Span, edit.Text))))];

    /// <summary>The same, with each selector numbered.</summary>
    public List<string> Marked(IEnumerable<ScriptEdit> edits) => With(edits.Concat(arguments.Select((found, number) =>
        new ScriptEdit(found.File, new TextSpan(found.Token.Span.End, 0), $" + \"{Mark}{Spelt(number)}\""))));

    private static string Spelt(int number) => Convert.ToString(number, 2).PadLeft(MarkBits, '0').Replace('0', ' ').Replace('1', '\t');

    private static bool IsString(SyntaxToken token) =>
        token.IsKind(SyntaxKind.InterpolatedStringTextToken) || (token.Parent as ExpressionSyntax).AsString() is not null;

    private static InvocationExpressionSyntax? CallOf(SyntaxNode value) =>
        (value.Parent as ArgumentSyntax)?.Parent?.Parent as InvocationExpressionSyntax;

    private static bool IsSelectorArgument(SyntaxNode value) => CallOf(value) is { Expression: not SimpleNameSyntax } call
        && call.Argument(0) == value
        && call.MethodName() is "Css" or "XPath" or "Find" or "FindAll" or "FindParent" or "FindParents"
            or "FindNextSibling" or "FindNextSiblings";

    /// <summary>A field's name or an attribute's may be spelt like a selector: "title".</summary>
    private static bool MayBeSelector(SyntaxNode value) =>
        value.Parent is not (ArgumentSyntax { Parent: BracketedArgumentListSyntax } or AnonymousObjectMemberDeclaratorSyntax)
        && CallOf(value)?.MethodName() is not ("Attr" or "Key" or "Replace" or "Split" or "Contains")
        && !(CallOf(value) is { } call && call.MethodName() == "Arg" && call.Argument(0) == value)
        && !value.Ancestors().OfType<InvocationExpressionSyntax>().Any(outer => outer.MethodName() == "Expect");
}
