using System.Text;

namespace ScriptCrawler.Web;

/// <summary>What a body is. As in the WHATWG MIME Sniffing standard, a declared type is believed, and the bytes decide only without one.</summary>
internal static class ContentSniffer
{
    private const int SniffedBytes = 1445;

    public static ContentKind KindOf(string? contentType, ReadOnlySpan<byte> body) => MediaType.Parse(contentType).Essence switch
    {
        "text/html" or "application/xhtml+xml" => ContentKind.Html,
        "" or "unknown/unknown" or "application/unknown" => Sniff(Start(body)),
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

    private static ContentKind Sniff(string start)
    {
        var text = start.TrimStart().ToLowerInvariant();
        if (text is ['<', '!' or '?' or (>= 'a' and <= 'z'), ..])
        {
            var hasXmlRoot = text.Split([' ', '>', '\r', '\n', '\t'], 2)[0] is "<?xml" or "<rss" or "<feed" or "<urlset" or "<sitemapindex";
            return hasXmlRoot && !text.Contains("<html", StringComparison.Ordinal) ? ContentKind.Xml : ContentKind.Html;
        }
        if (IsBinary(text) || text.StartsWith("%pdf-", StringComparison.Ordinal))
        {
            return ContentKind.Binary;
        }
        return text is ['{' or '[', ..] ? ContentKind.Json : ContentKind.Text;
    }

    private static bool IsBinary(string start) => start.Any(character => character is < ' ' and not ('\t' or '\n' or '\f' or '\r' or '\e'));
}
