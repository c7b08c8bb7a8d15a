using System.Text;

namespace ScriptCrawler.Web;

/// <summary>A Content-Type as the Fetch standard reads it. <paramref name="Essence"/> is like "text/html", or "" if there is none.</summary>
internal readonly record struct MediaType(string Essence, string? Charset)
{
    private const string Blanks = " \t\r\n";

    /// <summary>Of several values the last valid one counts; it inherits the charset of an earlier one of its own type.</summary>
    public static MediaType Parse(string? contentType)
    {
        var result = new MediaType("", null);
        var text = contentType.AsSpan();
        while (!text.IsEmpty)
        {
            var essence = TakeUntil(ref text, ";,").Trim(Blanks).ToString().ToLowerInvariant();
            var charset = TakeParameters(ref text);
            if (IsValid(essence))
            {
                result = new MediaType(essence, charset ?? (essence == result.Essence ? result.Charset : null));
            }
            text = text.IsEmpty ? text : text[1..];
        }
        return result;
    }

    private static bool IsValid(string essence) =>
        essence.IndexOf('/') is var slash and > 0 && slash < essence.Length - 1 && essence != "*/*" && !essence.AsSpan().ContainsAny(" \"=");

    /// <summary>Reads up to the next value, and returns the first charset.</summary>
    private static string? TakeParameters(ref ReadOnlySpan<char> text)
    {
        string? charset = null;
        while (text is [';', ..])
        {
            text = text[1..];
            var name = TakeUntil(ref text, "=;,").TrimStart(Blanks);
            if (text is not ['=', ..])
            {
                continue;
            }
            text = text[1..];
            var value = text is ['"', ..] ? TakeQuoted(ref text) : TakeUntil(ref text, ";,").Trim(Blanks).ToString();
            if (value.Length > 0 && name.Equals("charset", StringComparison.OrdinalIgnoreCase))
            {
                charset ??= value;
            }
        }
        return charset;
    }

    private static string TakeQuoted(ref ReadOnlySpan<char> text)
    {
        var value = new StringBuilder();
        var at = 1;
        for (; at < text.Length && text[at] != '"'; at++)
        {
            value.Append(text[at] == '\\' && at + 1 < text.Length ? text[++at] : text[at]);
        }
        text = text[at..];
        TakeUntil(ref text, ";,");
        return value.ToString();
    }

    private static ReadOnlySpan<char> TakeUntil(scoped ref ReadOnlySpan<char> text, string stops)
    {
        var taken = text.IndexOfAny(stops) is var stop and >= 0 ? text[..stop] : text;
        text = text[taken.Length..];
        return taken;
    }
}
