using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>The page's links; and with a spider, which of its rules takes each, or why none does.</summary>
internal sealed class LinkReport(Response page, Spider? spider)
{
    private const string SpiderOption = "--spider";
    private readonly List<CrawlRule> rules = spider?.Declared.Rules ?? [];

    /// <param name="filter">Only the links with this in their URL, text or verdict.</param>
    public void Show(string filter, ShellOutput output)
    {
        if (filter.StartsWith(SpiderOption, StringComparison.Ordinal))
        {
            filter = spider is not null ? "" : throw new UsageException("Name the spider when you start the shell: scriptcrawl shell URL --spider SPIDER");
        }
        var anchors = new PageLinks(page.Document, new LinkQuery(["a", "area"], ["href"], [], [], needsText: true), page.HasRoutes);
        var seenByRule = rules.ConvertAll(rule => new PageLinks(page.Document, rule.Links.Query, page.HasRoutes).Found.ToLookup(link => link.Url));
        var links = anchors.Found.Concat(seenByRule.SelectMany(seen => seen.SelectMany(same => same)))
            .GroupBy(link => link.Url, (url, same) => (Url: url, Text: same.Select(link => link.Text).FirstOrDefault(text => text.Length > 0) ?? "", Verdict: Judge(url, seenByRule)))
            .Where(link => $"{LocalPage.Display(link.Url)}\n{link.Text}\n{link.Verdict.Text}".Contains(filter, StringComparison.OrdinalIgnoreCase))
            .OrderBy(link => !link.Verdict.IsTaken)
            .ToList();

        if (ShellOutput.IsForPerson)
        {
            foreach (var (index, rule) in rules.Index())
            {
                ShellOutput.Note($"rule {index + 1}: {rule.Key}");
            }
        }
        var taken = rules.Count > 0 ? $", {links.Count(link => link.Verdict.IsTaken)} taken" : "";
        var unusable = anchors.Unusable > 0 && filter.Length == 0 ? $" (and {anchors.Unusable} not http, such as mailto:)" : "";
        output.Rows(
            links.ConvertAll(link => Row(link.Url, link.Text, link.Verdict.Text)),
            $"{Wording.Count(links.Count, "link")}{taken}{unusable}");
        if (spider is not null && rules.Count == 0)
        {
            ShellOutput.Hint($"{spider.Name} has no Rule, so only its callbacks follow links. To see which: scriptcrawl parse SPIDER URL");
        }
    }

    private static string Explain(LinkRefusal refusal) => refusal switch
    {
        LinkRefusal.Allow => "not in allow",
        LinkRefusal.Deny => "in deny",
        LinkRefusal.AllowDomains => "not in allowDomains",
        LinkRefusal.DenyDomains => "in denyDomains",
        LinkRefusal.DenyExtensions => "in denyExtensions",
        _ => "text not in restrictText",
    };

    private string[] Row(WebUrl url, string text, string verdict) =>
        ShellOutput.IsForPerson ? [Nearby(url), rules.Count > 0 ? verdict : text]
        : rules.Count > 0 ? [LocalPage.Display(url), verdict]
        : [LocalPage.Display(url)];

    /// <summary>The short form of a link, which <c>fetch</c> takes too.</summary>
    private string Nearby(WebUrl url) =>
        url.Origin != page.Target.Origin || page.Document.BaseUrl.Origin != url.Origin ? url.Display
        : LocalPage.Is(url) ? Path.GetRelativePath(Path.GetDirectoryName(LocalPage.PathOf(page.Target))!, LocalPage.PathOf(url))
        : url.PathAndQuery;

    private (bool IsTaken, string Text) Judge(WebUrl url, List<ILookup<WebUrl, FoundLink>> seenByRule)
    {
        var reasons = new List<(int Rule, string Reason)>();
        foreach (var (index, rule) in rules.Index())
        {
            var refusals = seenByRule[index][url].Select(rule.Links.Refusal).ToList();
            if (refusals.Contains(LinkRefusal.None))
            {
                var handler = rule.Callback is null ? "follow" : rule.Callback == rule.Key ? "its callback" : rule.Callback;
                return CrawlScope.RefusalOfLink(spider!, url, page.Depth + 1) is { } refusal
                    ? (false, $"not taken: rule {index + 1} matches, but it is {refusal}")
                    : (true, $"rule {index + 1} -> {handler}{(rule.Follows && rule.Callback is not null ? ", follow" : "")}");
            }
            reasons.Add((index + 1, refusals is [var first, ..] ? Explain(first) : WhyUnseen(rule, url)));
        }
        return (false, "no rule: " + string.Join("; ", reasons.GroupBy(entry => entry.Reason, (reason, same) => $"{reason} ({string.Join(", ", same.Select(entry => entry.Rule))})")));
    }

    private static string WhyUnseen(CrawlRule rule, WebUrl url) =>
        rule.Links.Refusal(url) is not LinkRefusal.None and var refusal ? Explain(refusal)
        : rule.Links.Query.Regions is { Length: > 0 } regions ? $"outside the region {string.Join(", ", regions.Select(region => region.Text))}"
        : "not in tags and attributes";
}
