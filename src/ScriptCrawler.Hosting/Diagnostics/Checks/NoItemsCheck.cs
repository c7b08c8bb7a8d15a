using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Says why pages were read and no item came of them.</summary>
internal static class NoItemsCheck
{
    private const string Emit = "      page.Emit(new { title = page.Css(\"h1\").Text() });";

    public static List<Finding> Of(ObservedRun run)
    {
        // An error, a pipeline that drops and a sitemap with nothing new each speak for themselves.
        var isUnexplained = run is { Seen: { Fields.Items: 0, Pages: > 0 }, Stats: { OtherRunsHadItems: false, ScriptErrors: 0, Dropped: 0, AnyStartSucceeded: true } }
            && !run.Stats.Skipped.ContainsKey(SkipReason.TooOld);
        return isUnexplained && (run.Seen.CallbackPages == 0 ? WithNoCallback(run) : WithCallback(run)) is { } finding
            ? [finding with { Message = $"no items{(run.Spider.IsReload ? " since the reload" : "")}: {finding.Message}" }]
            : [];
    }

    private static Finding NoItems(string cause, string advice) => new(FindingKind.NoItems, Subject: null, cause, advice);

    private static bool ExpectsItems(ObservedRun run) => run.HasOutputs || run.Spider.Declared.Exports.Count > 0;

    private static Finding? WithNoCallback(ObservedRun run)
    {
        var (declared, stats) = (run.Spider.Declared, run.Stats);
        var hasCallback = declared.Rules.Exists(rule => rule.Callback is not null) || declared.Feeds.Values.OfType<SitemapFeed>().Any(HasCallback);
        if (!run.SawEverything && (hasCallback || !run.IsEnough(run.Stats.Pages)))
        {
            return null;
        }
        if (AllOffsite(run) is { } offsite)
        {
            return offsite;
        }
        if (hasCallback)
        {
            return stats.Failures.Count > 0 ? null : NoItems(
                "no page reached a callback",
                "No link or sitemap entry that was fetched is one that a callback is meant for. A link goes to the first rule that matches it, so put the narrow rules first.");
        }
        var method = declared.Callbacks.MethodNames().FirstOrDefault();
        // Rules with no callback, and nothing to write to, are a check for broken links or a way to fill the cache.
        var onlyVisits = method is null && !ExpectsItems(run) && declared.Rules.Count > 0;
        return onlyVisits || (stats.Failures.Count > 0 && declared.Rules.Count == 0) ? null : NoItems(
            "no page was given to a callback",
            $"Name a callback in Start, Rule or Sitemap, as in Start(url, {method ?? "Parse"})."
            + (method is null ? "\n      void Parse(Response page) => " + Emit.TrimStart() : ""));
    }

    private static bool HasCallback(SitemapFeed sitemap) => sitemap.Routes.Exists(route => route.Callback is not null);

    /// <summary>For a crawl that never got past its start page, because AllowDomains does not even allow that.</summary>
    private static Finding? AllOffsite(ObservedRun run) =>
        run.Stats.Skipped.TryGetValue(SkipReason.Offsite, out var offsite) && WebUrl.Parse(run.Seen.FirstPage?.Url ?? "") is { } start && !run.Spider.Declared.Domains.Contains(start)
            ? NoItems($"{Wording.Count(offsite, "link")} lay outside AllowDomains, as the start page does", $"Name the site's own host:\n      AllowDomains(\"{start.Host}\");")
            : null;

    private static Finding? WithCallback(ObservedRun run)
    {
        var source = run.Source;
        if (!source.Contains("Emit") && !source.IsIncomplete)
        {
            var keepsItsOwn = !ExpectsItems(run) && Array.Exists(["File.Write", "File.Append", "File.Create", "StreamWriter"], source.Contains);
            return keepsItsOwn ? null : NoItems("the script never calls Emit", $"A callback gives each item, or row, to its page:\n{Emit}");
        }
        // A part of a crawl may have read only listings.
        var hasUnmatched = run.Seen.Selectors.All.Any(use => !use.HasMatched);
        if (!run.SawEverything && !(hasUnmatched && run.IsEnough(run.Seen.CallbackPages) && !run.Stats.OtherRunsHadPages))
        {
            return null;
        }
        if (run.Seen.Pages - run.Seen.CallbackPages is > 0 and var unread && run.Spider.Declared is { Rules.Count: 0, Feeds.Count: 0 })
        {
            return NoItems(
                $"{Wording.Count(unread, "page")} went to no callback", "Follow, FollowAll and Submit take the callback for the new page, as in page.Follow(link, Detail).");
        }
        return AllOffsite(run) ?? NoItems(
            "Emit was never reached",
            hasUnmatched ? "A loop over a selector that matches nothing does not run, and Follow does nothing with no link."
            : run.Seen.FirstPage is null ? "Either the feed has no entries, or a condition around Emit passes over them all."
            : "Check the conditions and loops around Emit. To try one page: scriptcrawl parse SPIDER URL");
    }
}
