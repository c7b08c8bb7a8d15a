using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>A page that has been through the script.</summary>
/// <param name="Reader">The callback or the rule that it went to, in words.</param>
/// <param name="IsRevisit">Whether it was fetched only because the recording has it.</param>
internal sealed record ReadPage(QueuedRequest Request, string Reader, int Items, bool IsRevisit)
{
    public string Name => Revisits.NameOf(Request);

    public bool IsStart => Request.Has(RequestTraits.Start);
}

/// <summary>Notes the pages of one run, and traces its selectors if it is given a trace.</summary>
internal sealed class RunWatcher(SelectorTrace? trace, Revisits? revisits = null) : ICrawlObserver
{
    public ISelectorTracer? Tracer => trace;

    public List<ReadPage> Pages { get; } = [];

    /// <summary>Those of the sample, without the revisited pages'.</summary>
    public List<PageItem> Items { get; } = [];

    public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches)
    {
    }

    public void Processed(Spider spider, Response page, Route route, List<Item> items, List<QueuedRequest> requests)
    {
        var request = page.Queued;
        if (route.Feed is not null)
        {
            return;
        }
        var rule = spider.Declared.Rules.FindIndex(rule => rule.Key == request.Rule);
        Pages.Add(new ReadPage(request, rule >= 0
            ? $"rule {rule + 1}"
            : request.Callback ?? "the rules", items.Count, revisits is { HasBegun: true }));
        if (trace is not null && page.Kind is ContentKind.Html or ContentKind.Xml)
        {
            Trace(page, trace);
        }
    }

    public void Emitted(QueuedRequest request, IReadOnlyList<Item> items) =>
        Items.AddRange(revisits is { HasBegun: true } ? [] : items.Select(item => new PageItem(request.Url.Display, item)));

    private void Trace(Response page, SelectorTrace trace)
    {
        try
        {
            if (trace.PageOf(page.Document) is { } traced)
            {
                (traced.Request, traced.IsRevisit) = (Pages[^1].Name, Pages[^1].IsRevisit);
            }
            if (page.Queued.Download.WaitFor is { } css && CssQuery.IsValid(css))
            {
                var (query, root) = (CssQuery.Compile(css), page.Document.Root.Now());
                trace.GaveRegions(query, root, query.Run(root, null).Nodes, takesAll: true);
            }
        }
        catch (PageException)
        {
            // A page that has no tree has no selectors to mend.
        }
    }
}
