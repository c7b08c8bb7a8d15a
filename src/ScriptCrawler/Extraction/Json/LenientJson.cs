using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Extraction.Json;

/// <summary>Reads one value that is JSON, a JavaScript literal, or JSON that a page's template got wrong.</summary>
internal static class LenientJson
{
    /// <returns>Null for blank text.</returns>
    /// <exception cref="JsonException">The message is a clause that says what is wrong, and where.</exception>
    /// <exception cref="Web.PageException">The text is past a limit.</exception>
    public static JsonNode? Parse(string text)
    {
        JsonLimits.CheckLength(text);
        text = JsonText.Unwrap(text);
        if (text.Length == 0)
        {
            return null;
        }

        if (JsonText.TryParseStrict(text, out var value))
        {
            return value;
        }

        try
        {
            return ReadLiteral(text);
        }
        catch (JsonException) when (text[0] is '{' or '[')
        {
            return new BrokenJsonReader(text).ReadWhole();
        }
    }

    // Kept apart so that plain JSON does not load Acornima.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static JsonNode? ReadLiteral(string text) => new LiteralReader(new ScriptTokens(text)).ReadWhole();
}
