using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>Collects what a sampled run does, for its report.</summary>
internal sealed class SampleObserver(ScriptAborter aborter, ICrawlObserver? host) : ICrawlObserver
{
    public CrawlObservations Observations { get; } = new();

    /// <summary>In the order emitted.</summary>
    public List<PageItem> Items { get; } = [];

    public List<PageFailure> Failures { get; } = [];

    public ISelectorTracer? Tracer => host?.Tracer;

    public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches) => Observations.Ran(query, from, matches);

    public void Processed(Spider spider, Response page, Route route, List<Item> items, List<QueuedRequest> requests)
    {
        Observations.Processed(spider, page, route, items, requests);
        host?.Processed(spider, page, route, items, requests);
    }

    public void Emitted(QueuedRequest request, IReadOnlyList<Item> items)
    {
        Items.AddRange(items.Select(item => new PageItem(request.Url.Display, item)));
        host?.Emitted(request, items);
    }

    public bool Failed(Failure failure)
    {
        Failures.Add(new PageFailure(failure.Queued.Url.Display, failure.Reason, failure.Message));
        return true;
    }

    public void RunScript(Action piece) => aborter.Run(piece);
}
