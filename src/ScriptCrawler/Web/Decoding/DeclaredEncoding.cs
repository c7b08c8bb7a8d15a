using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>The encoding that a body names, or shows, by itself.</summary>
internal static class DeclaredEncoding
{
    private const string Blanks = " \t\n\f\r";

    public static Encoding? Find(ReadOnlySpan<byte> body, ContentKind kind) => kind switch
    {
        ContentKind.Html => UnmarkedUtf16(body) ?? InMeta(body) ?? InXmlDeclaration(body),
        ContentKind.Xml => UnmarkedUtf16(body) ?? InXmlDeclaration(body),
        ContentKind.Json => UnmarkedUtf16(body),
        _ => null,
    };

    public static Encoding? In(XmlProlog prolog) => ForOwnLabel(ValueAfter("encoding", prolog.Declaration));

    // Markup and JSON start with ASCII, in which UTF-16 shows as every other byte being zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> body) => body switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // The whole page is searched: a browser that meets a late declaration reads the page again.
    private static Encoding? InMeta(ReadOnlySpan<byte> body)
    {
        var scanner = new MetaScanner(body, skipInert: false);
        while (scanner.Next() is { } meta)
        {
            var label = meta.Charset ?? (meta.Is("content-type") ? ValueAfter("charset", meta.Content) : null);
            if (ForOwnLabel(label) is { } encoding)
            {
                return encoding;
            }
        }
        return null;
    }

    private static Encoding? InXmlDeclaration(ReadOnlySpan<byte> body) => body.IndexOf("<?xml"u8) >= 0 ? In(XmlProlog.Of(body)) : null;

    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    private static Encoding? ForOwnLabel(string? label) => (label is null ? null : Charsets.ForLabel(label)) switch
    {
        UnicodeEncoding => WebEncodings.Utf8,
        { WebName: "x-user-defined" } => WebEncodings.Named("windows-1252"),
        var encoding => encoding,
    };

    /// <summary>The value in "name = value", quoted or not.</summary>
    private static string? ValueAfter(string name, ReadOnlySpan<char> text)
    {
        while (text.IndexOf(name, StringComparison.OrdinalIgnoreCase) is var at and >= 0)
        {
            text = text[(at + name.Length)..].TrimStart(Blanks);
            if (text is not ['=', ..])
            {
                continue;
            }
            text = text[1..].TrimStart(Blanks);
            if (text is [('"' or '\'') and var quote, .. var quoted])
            {
                return quoted.IndexOf(quote) is var close and >= 0 ? quoted[..close].ToString() : null;
            }
            return (text.IndexOfAny(Blanks + ";") is var end and >= 0 ? text[..end] : text).ToString();
        }
        return null;
    }
}
