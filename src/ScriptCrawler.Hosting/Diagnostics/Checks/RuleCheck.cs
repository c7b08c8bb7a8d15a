using ScriptCrawler.Hosting.Diagnostics.Observing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Finds rules that matched no link, and those that would have led further with <c>follow: true</c>.</summary>
internal static class RuleCheck
{
    private const int ExampleLinks = 3;

    public static List<Finding> Of(ObservedRun run, bool lacksData)
    {
        List<Finding> findings = [];
        // The rules' counts cover the whole job, and all versions of the script.
        if (run.Stats.AnyStartSucceeded && (run.ReachedEnd || run.IsEnough(run.Seen.Pages)))
        {
            foreach (var rule in run.Stats.UnmatchedRules)
            {
                var explains = lacksData && findings.Count == 0;
                findings.Add(new Finding(FindingKind.UnmatchedRule, rule, $"matched no link: {rule}", explains ? AboutLinks(run) : null));
            }
        }
        if (run.SawEverything && run.Seen.Links.Unreached() is [_, ..] unreached)
        {
            findings.AddRange(unreached.GroupBy(link => link.Rule).Select(Unfollowed));
        }
        return findings;
    }

    private static Finding Unfollowed(IEnumerable<UnfollowedLink> links)
    {
        var (first, count) = (links.First(), links.DistinctBy(link => link.Url).Count());
        return new Finding(
            FindingKind.UnfollowedLinks,
            first.Rule,
            $"would have led to at least {Wording.Count(count, "more page")} with follow: true: {first.Rule}",
            $"A rule with a callback takes no links from its own pages, such as {first.Url} from {first.Page}. Add follow: true to take them, or follow: false if you meant this.")
        {
            Url = first.Page,
        };
    }

    private static string? AboutLinks(ObservedRun run)
    {
        if (run.Seen.FirstPage is not { } page || page.HtmlRoot() is not { } root)
        {
            return null;
        }
        // The longest are the likeliest to be the site's content rather than its menu.
        var examples = root.Css("a::attr(href)").GetAll().Select(href => WebUrl.Parse(href, page.Document.BaseUrl)).OfType<WebUrl>()
            .Where(url => url.Host == page.Document.BaseUrl.Host).Select(url => url.Display).Distinct()
            .OrderByDescending(url => url.Split('?')[0].Length).Take(ExampleLinks).ToList();
        return examples.Count == 0
            ? $"{page.Url} has no link to its own host."
            : "allow: is a regular expression, which is looked for in the whole URL: write \\? for a question mark, and .* for any text. "
                + $"The first page has such links as:{string.Concat(examples.Select(url => $"\n      {Wording.Shortened(url, 200)}"))}";
    }
}
