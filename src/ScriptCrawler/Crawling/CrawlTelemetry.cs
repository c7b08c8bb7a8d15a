using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling;

/// <summary>One crawl's metrics and spans, for OpenTelemetry and dotnet-counters. With no listener, each call is a test of a flag.</summary>
internal sealed class CrawlTelemetry : IDisposable
{
    private const string Name = "ScriptCrawler";
    private const string StatusTag = "http.response.status_code";
    private const string ErrorTag = "error.type";
    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly ConcurrentDictionary<CrawlTelemetry, IFrontier> Running = new();
    private static readonly Counter<long> Pages = Meter.CreateCounter<long>("scriptcrawler.pages", "{page}", "Final responses, of any status.");
    private static readonly Counter<long> Items = Meter.CreateCounter<long>("scriptcrawler.items", "{item}", "Items that came through the pipelines.");
    private static readonly Counter<long> Failures = Meter.CreateCounter<long>("scriptcrawler.failures", "{failure}", "Pages and script code that failed.");

    private static readonly Histogram<double> Latency = Meter.CreateHistogram(
        "scriptcrawler.download.latency", "s", "The time of each download, without its wait in the queue.", tags: null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60] });

    private readonly KeyValuePair<string, object?> spider;

    static CrawlTelemetry() => Meter.CreateObservableGauge("scriptcrawler.queue.length", ReadQueues, "{request}", "Requests that wait.");

    public CrawlTelemetry(string spiderName, IFrontier frontier)
    {
        spider = new("scriptcrawler.spider", spiderName);
        Running[this] = frontier;
    }

    /// <summary>Null when nobody listens. A password in the URL is masked.</summary>
    public Activity? StartPage(QueuedRequest request) => !Source.HasListeners() ? null : Source.StartActivity(
        "page", ActivityKind.Internal, parentContext: default, [spider, new("url.full", request.Url.Display), new("http.request.method", request.Download.Method)]);

    /// <summary>Notes an outcome on the span of its page.</summary>
    public static void Describe(PageOutcome outcome)
    {
        if (!Source.HasListeners() || Activity.Current is not { } page || page.Source != Source)
        {
            return;
        }
        foreach (var status in outcome.Counts.In(Counters.Status).Keys)
        {
            page.SetTag(StatusTag, int.Parse(status, CultureInfo.InvariantCulture));
        }
        page.SetTag("scriptcrawler.items", (page.GetTagItem("scriptcrawler.items") as int? ?? 0) + outcome.Items.Count);
        if (outcome.Failure is { } failure)
        {
            page.SetTag(ErrorTag, failure.Reason).SetStatus(ActivityStatusCode.Error, failure.Message);
        }
    }

    /// <param name="startedAt">A <see cref="Stopwatch"/> timestamp.</param>
    public void Downloaded(long startedAt)
    {
        if (Latency.Enabled)
        {
            Latency.Record(Stopwatch.GetElapsedTime(startedAt).TotalSeconds, spider);
        }
    }

    public void Add(Counters counts)
    {
        if (!Pages.Enabled && !Items.Enabled && !Failures.Enabled)
        {
            return;
        }
        foreach (var ((group, name), count) in counts.All)
        {
            switch (group)
            {
                case Counters.Status:
                    Pages.Add(count, spider, new(StatusTag, int.Parse(name, CultureInfo.InvariantCulture)));
                    break;
                case Counters.Items:
                    Items.Add(count, spider);
                    break;
                case Counters.Failed:
                    Failures.Add(count, spider, new(ErrorTag, name));
                    break;
            }
        }
    }

    public void Dispose() => Running.TryRemove(this, out _);

    private static IEnumerable<Measurement<long>> ReadQueues() =>
        Running.GroupBy(crawl => crawl.Key.spider, (name, crawls) => new Measurement<long>(crawls.Sum(crawl => crawl.Value.Queued), name));
}
