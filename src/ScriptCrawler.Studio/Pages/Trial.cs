using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Pages;

/// <summary>What a selector that the user has typed finds on a page.</summary>
/// <param name="Values">The texts of the first matches.</param>
internal sealed record Trial(bool IsCss, int Count, IReadOnlyList<int> Elements, IReadOnlyList<string> Values, IReadOnlyList<string> Hints, string? Error = null)
{
    private const int MostValues = 20;

    /// <param name="typed">XPath or CSS. As in the shell, "css" or "xpath" in front says which.</param>
    public static Trial Of(Response page, string typed)
    {
        var query = typed.Trim().Split(' ', 2) is [var word and ("css" or "xpath"), var rest]
            ? new Query(rest, word == "css")
            : new Query(typed.Trim(), !XPathSigns.AreIn(typed.Trim()));
        try
        {
            var matches = query.Run(page);
            return new Trial(
                query.IsCss,
                matches.Count,
                [.. new PageRecords(page, null).ElementsAt(matches)],
                [.. matches.Take(MostValues).Select(match => Wording.Shortened(match.Text() is { Length: > 0 } text ? text : match.Get(), 200))],
                [.. NoMatchHints.For(page, query, matches)]);
        }
        catch (Exception error) when (error is ArgumentException or PageException)
        {
            return new Trial(query.IsCss, 0, [], [], [], error.Message);
        }
    }
}
