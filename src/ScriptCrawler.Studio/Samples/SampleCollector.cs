using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Studio.Pages;

namespace ScriptCrawler.Studio.Samples;

/// <summary>A page of the sample, and what the script did with it.</summary>
/// <param name="Callback">Null for a lambda, and for a page that is only searched for links.</param>
/// <param name="Fields">The names in its first item.</param>
internal sealed record Visit(KeptPage Page, bool HasCallback, string? Callback, IReadOnlyList<string> Fields);

/// <param name="Number">Its place among the items of its page.</param>
internal sealed record Row(Visit Visit, int Number, PageItem Item);

/// <summary>The pages and items of a sample, or of the part that has run so far.</summary>
internal sealed record SampleContent(IReadOnlyList<Visit> Visits, IReadOnlyList<Row> Rows)
{
    public static SampleContent Empty { get; } = new([], []);
}

/// <summary>Collects a sample while it runs, so that a slow site's first pages can be shown at once.</summary>
internal sealed class SampleCollector(PageStore pages) : ICrawlObserver
{
    private readonly Lock gate = new();
    private readonly Dictionary<QueuedRequest, Visit> visits = new(ReferenceEqualityComparer.Instance);
    private readonly List<Row> rows = [];

    public SampleContent Snapshot()
    {
        lock (gate)
        {
            return new SampleContent([.. visits.Values.DistinctBy(visit => visit.Page)], [.. rows]);
        }
    }

    public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches)
    {
    }

    public void Processed(Spider spider, Response page, Route route, List<Item> items, List<QueuedRequest> requests)
    {
        var kept = pages.Keep(page, spider.Settings.RepairHtml, isFeed: route.Feed is not null);
        var visit = new Visit(kept, route.Callback is not null, route.Callback?.Name, items is [var first, ..] ? [.. first.ToJson().Select(field => field.Key)] : []);
        lock (gate)
        {
            visits.TryAdd(page.Queued, visit);
        }
    }

    public void Emitted(QueuedRequest request, IReadOnlyList<Item> items)
    {
        lock (gate)
        {
            // OnError can emit an item for a page that never came.
            var visit = visits.GetValueOrDefault(request) ?? new Visit(pages.Missing(request), HasCallback: false, null, []);
            rows.AddRange(items.Select((item, number) => new Row(visit, number, new PageItem(request.Url.Display, item))));
        }
    }
}
