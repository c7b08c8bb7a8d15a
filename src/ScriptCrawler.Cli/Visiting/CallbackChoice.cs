using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Visiting;

/// <summary>The request that a crawl would make for a URL, and why.</summary>
internal sealed record CallbackChoice(QueuedRequest Request, string Reason)
{
    // The start requests may never end.
    private const int MostStartBatches = 40;

    /// <param name="name">The callback or the rule that the user asks for, if any.</param>
    /// <exception cref="UsageException">There is no such callback, or nothing in the spider takes the URL.</exception>
    public static async Task<CallbackChoice> ForAsync(PageVisitor visitor, WebUrl url, string? name)
    {
        var declared = visitor.Spider.Declared;
        var natural = await AsStartAsync(visitor, url) ?? ByRule(visitor, url) ?? BySitemap(visitor, url);
        if (name is null)
        {
            return natural ?? throw new UsageException($"{LocalPage.Display(url)} is no start URL of the spider, and no rule takes it. {Offer(declared)}");
        }

        const string Asked = "as --callback says";
        return natural?.Request.Callback == name ? natural with { Reason = Asked }
            : declared.Callbacks.Find(name) is not null ? new(visitor.RequestFor(url, name), Asked)
            : declared.Rules.Find(rule => rule.Key == name) is { } named ? new(RequestOf(visitor, url, named), Asked)
            : declared.Feeds.ContainsKey(name) ? new(StartRequests.AsFeed(visitor.RequestFor(url, name), name), Asked)
            : throw new UsageException($"The spider has no callback {name}.{Spelling.Hint(name, NamesIn(declared))} {Offer(declared)}");
    }

    private static async Task<CallbackChoice?> AsStartAsync(PageVisitor visitor, WebUrl url)
    {
        var (starts, wanted) = (visitor.Version.Starts, QueuedRequest.FingerprintOf(visitor.RequestFor(url).Url, visitor.Spider.Settings));
        for (var batch = 0; batch < MostStartBatches && starts.HasMore; batch++)
        {
            if ((await starts.ReadBatchAsync(isPatient: true)).Find(start => QueuedRequest.FingerprintOf(start.Url, visitor.Spider.Settings) == wanted) is { } request)
            {
                return new(request, request.Download.SaveToFile ? "it is a feed of the spider" : "it is a start URL");
            }
        }
        return null;
    }

    /// <summary>A URL alone does not say where its link stood, so a rule that only follows the links of a region gives way to one with a callback.</summary>
    private static CallbackChoice? ByRule(PageVisitor visitor, WebUrl url)
    {
        var rules = visitor.Spider.Declared.Rules;
        var matching = rules.FindAll(rule => rule.Links.Refusal(url) == LinkRefusal.None);
        if ((matching.Find(rule => rule.Callback is not null || !DependsOnPlace(rule)) ?? matching.FirstOrDefault()) is not { } chosen)
        {
            return null;
        }
        var doubt = DependsOnPlace(chosen) ? ", if its link stands where the rule looks" : "";
        return new(RequestOf(visitor, url, chosen), $"rule {rules.IndexOf(chosen) + 1} takes it{doubt}");
    }

    private static bool DependsOnPlace(CrawlRule rule) => rule.Links.Query is { Regions.Length: > 0 } or { NeedsText: true };

    private static CallbackChoice? BySitemap(PageVisitor visitor, WebUrl url) =>
        visitor.Spider.Declared.Feeds.Values.OfType<SitemapFeed>().SelectMany(sitemap => sitemap.Routes).FirstOrDefault(route => route.Matches(url)) is { } found
            ? new(visitor.RequestFor(url, found.Callback) with { Depth = 1 }, "a Sitemap takes it")
            : null;

    private static QueuedRequest RequestOf(PageVisitor visitor, WebUrl url, CrawlRule rule) => visitor.RequestFor(url, rule.Callback) with
    {
        Rule = rule.Key,
        Depth = 1,
        Traits = RequestTraits.NamedHost | (rule.Follows ? RequestTraits.FollowsRules : 0),
    };

    private static string[] NamesIn(Declarations declared) =>
        [.. declared.Callbacks.MethodNames().Union(declared.Rules.Select(rule => rule.Callback).OfType<string>()).Union(declared.Feeds.Keys)];

    private static string Offer(Declarations declared) => NamesIn(declared) is { Length: > 0 } names
        ? $"Choose with --callback: {string.Join(", ", names)}"
        : "The spider has no named callback to choose with --callback.";
}
