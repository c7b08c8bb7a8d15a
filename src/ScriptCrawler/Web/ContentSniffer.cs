using System.Text;

namespace ScriptCrawler.Web;

/// <summary>What a body is. As in the WHATWG MIME Sniffing standard, a declared type is believed, and the bytes decide only without one.</summary>
internal static class ContentSniffer
{
    private const int SniffedBytes = 1445;

    public static ContentKind KindOf(string? contentType, ReadOnlySpan<byte> body) => MediaType.Parse(contentType).Essence switch
    {
        "text/html" or "application/xhtml+xml" => ContentKind.Html,
        "" or "unknown/unknown" or "application/unknown" => Sniff(body),
        "text/xml" or "application/xml" => ContentKind.Xml,
        "application/json" or "text/json" => ContentKind.Json,

        // Servers send text/plain for files whose type they do not know.
        "text/plain" => IsBinary(Start(body)) && Charsets.LabelIn(contentType)?.StartsWith("utf-16", StringComparison.OrdinalIgnoreCase) != true
            ? ContentKind.Binary
            : ContentKind.Text,
        "application/javascript" or "application/x-javascript" or "application/x-ndjson" => ContentKind.Text,
        var type when type.EndsWith("+xml", StringComparison.Ordinal) => ContentKind.Xml,
        var type when type.EndsWith("+json", StringComparison.Ordinal) => ContentKind.Json,
        var type when type.StartsWith("text/", StringComparison.Ordinal) => ContentKind.Text,
        _ => ContentKind.Binary,
    };

    private static string Start(ReadOnlySpan<byte> body) =>
        Charsets.Decode(body[..Math.Min(body.Length, SniffedBytes)], Charsets.ForByteOrderMark(body) ?? Encoding.Latin1);

    private static ContentKind Sniff(ReadOnlySpan<byte> body)
    {
        var text = Start(body).TrimStart().ToLowerInvariant();
        var isMarkup = text is ['<', '!' or '?' or (>= 'a' and <= 'z'), ..];
        var hasPhpWarning = text is [>= 'a' and <= 'z', ..] && text.Contains(" on line ", StringComparison.Ordinal);
        if ((isMarkup || hasPhpWarning) && IsXml(body))
        {
            return ContentKind.Xml;
        }
        if (isMarkup)
        {
            return ContentKind.Html;
        }
        if (IsBinary(text) || text.StartsWith("%pdf-", StringComparison.Ordinal))
        {
            return ContentKind.Binary;
        }
        return text is ['{' or '[', ..] ? ContentKind.Json : ContentKind.Text;
    }

    private static bool IsXml(ReadOnlySpan<byte> body)
    {
        var prolog = Charsets.ForByteOrderMark(body) is UnicodeEncoding utf16 ? XmlProlog.Read(new StringReader(utf16.GetString(body)), out _) : XmlProlog.Of(body);
        return !prolog.IsHtml && (prolog.Declaration is not null || prolog.Root is "rss" or "feed" or "urlset" or "sitemapindex");
    }

    private static bool IsBinary(string start) => start.Any(character => character is < ' ' and not ('\t' or '\n' or '\f' or '\r' or '\e'));
}
