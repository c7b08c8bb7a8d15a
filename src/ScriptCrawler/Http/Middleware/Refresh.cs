using System.Globalization;
using System.Net;
using System.Text;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Decoding;

namespace ScriptCrawler.Http.Middleware;

/// <summary>The Refresh header and its meta element, read by the HTML standard's rules.</summary>
internal static class Refresh
{
    /// <summary>A page that stays for longer is meant to be read.</summary>
    private const int PromptSeconds = 5;

    private const string Blanks = " \t\n\f\r";

    /// <summary>Where the response promptly sends a browser, or null if it stays or only reloads itself.</summary>
    public static WebUrl? TargetOf(DownloadResponse response)
    {
        var target = response.Headers["Refresh"] is { } header && TryParse(HeaderText.ToUrl(header), out var href)
            ? Resolve(href, response.Target, null)
            : InPage(response);
        return target is null || target.Anonymous == response.Target.Anonymous ? null : target;
    }

    private static WebUrl? InPage(DownloadResponse response)
    {
        var isUtf16 = Charsets.ForByteOrderMark(response.Body) is UnicodeEncoding;
        var page = isUtf16 ? Encoding.UTF8.GetBytes(Charsets.Decode(response.Body, Encoding.Unicode)) : response.Body;
        var contentType = response.Headers["Content-Type"];
        if (!MentionsRefresh(page) || ContentSniffer.KindOf(contentType, page) != ContentKind.Html)
        {
            return null;
        }
        var encoding = isUtf16 ? WebEncodings.Utf8 : Charsets.Detect(page, contentType, ContentKind.Html);
        string Decode(string bytes) => WebUtility.HtmlDecode(encoding.GetString(Encoding.Latin1.GetBytes(bytes)));

        var scanner = new MetaScanner(page, skipInert: true);
        while (scanner.Next() is { } meta)
        {
            if (meta.Is("refresh") && TryParse(Decode(meta.Content ?? ""), out var href))
            {
                var baseUrl = WebUrl.Parse(Decode(scanner.BaseHref ?? ""), response.Target, encoding) ?? response.Target;
                return Resolve(href, baseUrl, encoding);
            }
        }
        return null;
    }

    // This runs on every page, so it hops between the rare q's rather than reading tags.
    private static bool MentionsRefresh(ReadOnlySpan<byte> page)
    {
        while (page.IndexOfAny((byte)'q', (byte)'Q') is var at and >= 0)
        {
            page = page[(at + 1)..];
            if (page.Length > 3 && (page[1] | 0x20) == 'i' && Ascii.EqualsIgnoreCase(page[..3], "uiv"u8)
                && page[3..].TrimStart(" \t\n\f\r=\"'"u8) is { Length: >= 7 } value && Ascii.EqualsIgnoreCase(value[..7], "refresh"u8))
            {
                return true;
            }
        }
        return false;
    }

    private static WebUrl? Resolve(string href, WebUrl baseUrl, Encoding? encoding) => href.Length == 0 ? null : WebUrl.Parse(href, baseUrl, encoding);

    /// <summary>Reads "5; url=next". The URL is "" if there is none or the wait is long.</summary>
    private static bool TryParse(ReadOnlySpan<char> text, out string href)
    {
        href = "";
        text = text.TrimStart(Blanks);
        var rest = text.TrimStart("0123456789.");
        if (rest.Length == text.Length || (!rest.IsEmpty && !(Blanks + ";,").Contains(rest[0])))
        {
            return false;
        }
        var seconds = text[..^text.TrimStart("0123456789").Length];
        if (seconds.IsEmpty || (int.TryParse(seconds, CultureInfo.InvariantCulture, out var wait) && wait <= PromptSeconds))
        {
            rest = rest.TrimStart(Blanks);
            href = UrlIn(rest.IndexOfAny(';', ',') == 0 ? rest[1..].TrimStart(Blanks) : rest).ToString();
        }
        return true;
    }

    private static ReadOnlySpan<char> UrlIn(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("url", StringComparison.OrdinalIgnoreCase) && text[3..].TrimStart(Blanks) is ['=', .. var value])
        {
            text = value.TrimStart(Blanks);
        }
        if (text is [('"' or '\'') and var quote, .. var quoted])
        {
            return quoted.IndexOf(quote) is var close and >= 0 ? quoted[..close] : quoted;
        }
        return text;
    }
}
