using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>Reads a URL as people type or paste it into a list.</summary>
internal static partial class ListedUrl
{
    private static readonly string[] FileEndings =
        ["html", "htm", "xhtml", "xml", "json", "jsonl", "txt", "csv", "tsv", "xlsx", "xls", "rss", "csx", "php", "aspx", "gz", "pdf", "doc", "docx", "jpg", "jpeg", "png", "gif"];

    /// <summary>Whether a name's last part is a file's extension rather than a top-level domain.</summary>
    public static bool IsFileEnding(string ending) => FileEndings.Contains(ending, StringComparer.OrdinalIgnoreCase);

    /// <summary>The text as an absolute URL, with https if it has no scheme; null if it is none.</summary>
    public static string? From(string written)
    {
        var text = Tidy(written);
        var hasScheme = HasScheme(text);
        // A space may be in a file's name, but it may also come before a second URL or a remark.
        if (text.AsSpan().ContainsAny("\t\r\n") || (text.Contains(' ') && (!hasScheme || MoreThanAUrl().IsMatch(text))))
        {
            return null;
        }
        if (!hasScheme)
        {
            text = text.StartsWith("//", StringComparison.Ordinal) ? text[2..] : text;
            if (BareHost().Match(text) is not { Success: true } host || IsFileEnding(host.Groups["ending"].Value))
            {
                return null;
            }
            text = "https://" + text;
        }
        return WebUrl.Parse(text) is { Host: not ("http" or "https") } url && !url.HostSpan.ContainsAny(",;\"") ? text : null;
    }

    /// <summary>Whether the text says that it is a URL, which "Amazon.com" as the name of a shop does not.</summary>
    public static bool IsExplicit(string written) => Tidy(written) is var text && (HasScheme(text) || text.StartsWith("www.", StringComparison.OrdinalIgnoreCase));

    /// <summary>A cell may hold several URLs, one a line.</summary>
    public static string[] LinesOf(string cell) => cell.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static bool HasScheme(string text) =>
        text.StartsWith("https://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("http://", StringComparison.OrdinalIgnoreCase);

    // Copying brings invisible characters along, and mail and code bring brackets and quotes.
    private static string Tidy(string written) => written.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u2060').Trim() switch
    {
        ['<', .. var inner, '>'] => inner.Trim(),
        ['"' or '\'' or '“' or '„', .. var inner, '"' or '\'' or '”' or '“'] => inner.Trim(),
        var text => text,
    };

    [GeneratedRegex(@" (?:#|www\.|https?:)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MoreThanAUrl();

    [GeneratedRegex(@"^(?:localhost|[0-9]{1,3}(?:\.[0-9]{1,3}){3}|\[[0-9a-fA-F:]+\]|(?>[\w-]+\.)+(?<ending>[\p{L}\p{M}]{2,}|xn--[\w-]+))(?::[0-9]+)?(?:[/?#]|$)")]
    private static partial Regex BareHost();
}
