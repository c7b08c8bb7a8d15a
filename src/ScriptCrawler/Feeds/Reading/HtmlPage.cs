using System.Text.RegularExpressions;

namespace ScriptCrawler.Feeds.Reading;

internal static partial class HtmlPage
{
    /// <summary>Words for the HTML page that starts so.</summary>
    public static string Describe(string start)
    {
        // The start was read without knowing its encoding.
        var title = Title().Match(start).Groups[1].Value.Trim();
        return title.Length > 0 && title.All(letter => letter is >= ' ' and <= '~') ? $"an HTML page titled \"{title}\"" : "an HTML page";
    }

    [GeneratedRegex("<title[^>]*>([^<]{1,120})<", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();
}
