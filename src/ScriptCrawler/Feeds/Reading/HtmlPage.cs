using System.Text.RegularExpressions;

namespace ScriptCrawler.Feeds.Reading;

internal static partial class HtmlPage
{
    /// <summary>Words for the HTML page that starts so, or null if it is something else.</summary>
    public static string? Describe(string start)
    {
        if (!start.StartsWith('<') || !Opening().IsMatch(start))
        {
            return null;
        }
        // The start was read without knowing its encoding.
        var title = Title().Match(start).Groups[1].Value.Trim();
        return title.Length > 0 && title.All(letter => letter is >= ' ' and <= '~') ? $"an HTML page titled \"{title}\"" : "an HTML page";
    }

    [GeneratedRegex(@"\A(?>\s+|<!--.*?-->|<\?xml[^>]*>)*<(!doctype\s+html|html|h1|br|script)[\s>/]", RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex Opening();

    [GeneratedRegex("<title[^>]*>([^<]{1,120})<", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();
}
