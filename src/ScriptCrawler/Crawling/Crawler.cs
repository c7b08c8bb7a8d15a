using System.Globalization;
using System.Runtime.CompilerServices;
using ScriptCrawler.Crawling.Streaming;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling;

/// <summary>Runs a spider from an ordinary program. Any number of spiders may run at once.</summary>
public static class Crawler
{
    /// <summary>Crawls to the end. Items go through the spider's pipelines, and to the files that it names with <c>Export</c>.</summary>
    /// <param name="spider">What to crawl.</param>
    /// <param name="stop">Ends the crawl in good order, as Ctrl-C does; the task then completes normally.</param>
    /// <exception cref="UsageException">The settings, the outputs or the job cannot be used as asked.</exception>
    /// <exception cref="CrawlStoppedException">An output, the job's store or the browser has failed.</exception>
    public static Task<CrawlStats> RunAsync(Spider spider, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(spider);
        return CrawlAsync(spider, reader: null, stop);
    }

    /// <summary>
    /// Crawls, and gives the items as they come through the pipelines. A slow reader slows the crawl, and leaving the loop ends it
    /// in good order. With a job, a page is done only once its items have been read.
    /// </summary>
    /// <typeparam name="T">
    /// Items of this type are given as they are. Anonymous objects, dictionaries, JSON and a script's own types are converted by the names
    /// of their fields. Items of other types are counted in a warning, and passed by.
    /// </typeparam>
    /// <param name="spider">What to crawl.</param>
    /// <param name="cancellation">Ends the crawl in good order, and then the loop with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="UsageException">The settings, the outputs or the job cannot be used as asked, or the items do not fit the type.</exception>
    /// <exception cref="CrawlStoppedException">
    /// The crawl has failed as a whole, has lost a host, or has missed its <c>Expect</c>. A page that fails goes to <c>OnError</c> instead.
    /// </exception>
    public static async IAsyncEnumerable<T> StreamAsync<T>(Spider spider, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(spider);
        cancellation.ThrowIfCancellationRequested();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (handover, converter) = (new ItemHandover(), new ItemConverter<T>());
        spider.Declared.KeepsObjects = true;
        var crawling = CrawlAsync(spider, handover, stop.Token);
        CrawlStats stats;
        try
        {
            await foreach (var item in handover.ReadAsync(crawling, cancellation).ConfigureAwait(false))
            {
                if (converter.TryConvert(item, out var value))
                {
                    yield return value;
                }
            }
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            handover.Close();
            stats = await crawling.ConfigureAwait(false);
        }
        cancellation.ThrowIfCancellationRequested();
        RequireSuccess(stats);
        converter.ReportPassedBy(spider.Log);
    }

    private static Task<CrawlStats> CrawlAsync(Spider spider, ItemHandover? reader, CancellationToken stop) => Task.Run(
        async () =>
        {
            // This holds only for the crawl's own tasks.
            CultureInfo.CurrentCulture = spider.HostOptions.Culture ?? CultureInfo.CurrentCulture;
            await using var crawl = await Crawl.OpenAsync(spider);
            crawl.Outputs.Reader = reader;
            var engine = crawl.CreateEngine(spider);
            using var registration = stop.Register(engine.Interrupt);
            return (await crawl.FinishAsync(await engine.RunAsync())).OrThrow();
        },
        CancellationToken.None);

    /// <summary>A loop has no result to look at, so one that has just ended must be able to trust its items.</summary>
    private static void RequireSuccess(CrawlStats stats)
    {
        var examples = string.Concat(stats.FailureExamples.Values.Concat(stats.RefusedStarts.Select(start => $"{start.Url}: {start.Reason}")).Take(1).Select(example => $" {example}"));
        var problem = stats switch
        {
            { NoStartSucceeded: true } => $"No start request succeeded.{examples}",
            { Missed.Count: > 0 } => $"Missed expectation: {string.Join("; ", stats.MissedExpectations)}.",
            { Succeeded: false, Items: 0 } => $"The crawl failed, and gave no items.{examples}",
            _ when stats.FailureExamples.TryGetValue(CrawlStats.HostDown, out var example) => $"The crawl is incomplete. {example}",
            _ => null,
        };
        if (problem is not null)
        {
            throw new CrawlStoppedException(problem);
        }
    }
}
