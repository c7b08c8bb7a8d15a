using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Visiting;

/// <summary>One page through the spider: its items go to standard output, and the requests that it would queue go to the log.</summary>
internal sealed class PageTrial(PageVisitor visitor, ILogger log)
{
    private readonly SeenSet seen = new();
    private readonly Counters counts = new();
    private int requests;
    private bool isOutputClosed;

    /// <summary>What the script throws is logged, and counted in the session.</summary>
    public async Task RunAsync(CallbackChoice choice)
    {
        var (request, download) = await visitor.DownloadAsync(choice.Request);
        using (download)
        {
            if (!request.Accepts(download.Status))
            {
                throw new CrawlStoppedException($"{request.Url.Display} answered HTTP {PageLine.Status(download.Status)}, so a crawl would not give it to a callback.");
            }
            log.LogInformation("{Url} -> {Handler} ({Reason})", LocalPage.Display(request.Url), PageLine.Handler(request), choice.Reason);
            seen.Admit(request);
            seen.TryReserve(RedirectPolicy.Destination(request, visitor.Spider.Settings), onlyAsks: false);
            await HandleAsync(request, download);
        }
        log.LogInformation("{Summary}", Summarize());
    }

    private async Task HandleAsync(QueuedRequest request, DownloadResponse download)
    {
        var sink = new StandardOutputSink(() => isOutputClosed = true);
        var route = Route.Find(visitor.Spider.Declared, request)!.Value;
        await foreach (var outcome in visitor.Session.ProcessorFor(visitor.Version).ProcessAsync(request, download, route))
        {
            await sink.WriteAsync(outcome.Items);
            outcome.Requests.ForEach(Show);
            counts.Add(outcome.Counts);
            visitor.Session.Counters.Add(outcome.Counts);
            if (isOutputClosed)
            {
                break;
            }
        }
        if (visitor.Session.Ending.Failure is { } fatal)
        {
            ExceptionDispatchInfo.Throw(fatal);
        }
    }

    private void Show(QueuedRequest request)
    {
        if (seen.Admit(request))
        {
            requests++;
            log.LogInformation("  {Request}", PageLine.Of(request));
        }
    }

    private string Summarize()
    {
        var dropped = counts[Counters.Dropped] is > 0 and var count ? $" ({count} dropped)" : "";
        List<string> lines = [$"{Wording.Count(counts[Counters.Items], "item")}{dropped}, {Wording.Count(requests, "request")}{(requests > 0 ? " (not followed)" : "")}"];
        if (counts.All.Where(entry => entry.Key.Group == Counters.Skipped).Select(entry => $"{entry.Value} {entry.Key.Name}").ToList() is [_, ..] skipped)
        {
            lines.Add($"Links left out: {string.Join(", ", skipped)}");
        }
        if (visitor.SkipsPipelines && counts[Counters.Items] > 0)
        {
            lines.Add("These items have not been through the spider's pipelines. To run those too, add --pipelines.");
        }
        return string.Join('\n', lines);
    }
}
