using Microsoft.Extensions.Logging;
using ScriptCrawler.Browser;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Studio.Scripts;

namespace ScriptCrawler.Studio.Runs;

/// <summary>One whole crawl, as <c>run</c> makes it, into a folder from which its files are downloaded.</summary>
internal sealed class RealRun
{
    private static readonly string[] Formats = ["xlsx", "csv", "json"];
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);
    private readonly TaskCompletionSource stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly RateChart chart = new();
    private readonly string folder;
    private readonly string fileName;
    private readonly KeptItems copies;
    private readonly MessageLog log;
    private readonly Action<RunView> publish;

    /// <summary>Starts the crawl.</summary>
    /// <param name="copies">Gets the items at its end.</param>
    public RealRun(ScriptFile script, SpiderInputs inputs, string folder, KeptItems copies, ILogger terminal, Action<RunView> publish)
    {
        (this.folder, this.copies, this.publish, fileName) = (folder, copies, publish, script.Name);
        log = new MessageLog(fileName, terminal);
        publish(View = new RunView(RunStatus.Running, script.Text));
        Ended = Task.Run(() => TryRunAsync(script, inputs));
    }

    public Task Ended { get; }

    public RunView View { get; private set; }

    /// <summary>Null unless the crawl has written that format.</summary>
    public string? FileOf(string format) => View.Formats.Contains(format) ? PathOf(format) : null;

    /// <summary>The first call lets the pages in flight end. The second gives them up.</summary>
    public void Stop() => _ = stopped.TrySetResult() || aborted.TrySetResult();

    private string PathOf(string format) => Path.Combine(folder, $"items.{format}");

    private void Show(RunView view) => publish(View = view);

    private async Task TryRunAsync(ScriptFile script, SpiderInputs inputs)
    {
        try
        {
            using var loaded = new LoadedSpider(script.Compile(), inputs, new SpiderHostOptions { Log = log, Observer = new CrawlObservations() });
            var declaring = Task.Run(loaded.DeclareAsync);
            if (await Task.WhenAny(declaring, stopped.Task) != declaring)
            {
                Show(View with { Status = RunStatus.Stopped });
                return;
            }
            await declaring;
            Conclude(await CrawlAsync(loaded.Spider), loaded);
        }
        catch (Exception error)
        {
            Show(View with { Status = RunStatus.Failed, Messages = [.. Message.Of(error, fileName), .. log.Messages] });
        }
    }

    private async Task<CrawlResult> CrawlAsync(Spider spider)
    {
        spider.UseBrowser();
        await using var crawl = await Crawl.OpenAsync(spider, [.. Formats.Select(format => new OutputFile(PathOf(format), Append: false))]);
        crawl.Outputs.ProtectsOldFiles = false;
        var engine = crawl.CreateEngine(spider);
        var crawling = engine.RunAsync();
        while (await Task.WhenAny(crawling, Task.Delay(Tick)) != crawling)
        {
            if (aborted.Task.IsCompleted)
            {
                engine.Abort();
            }
            else if (stopped.Task.IsCompleted)
            {
                engine.Interrupt();
            }
            Show(Counted(engine.Progress) with { Status = stopped.Task.IsCompleted ? RunStatus.Stopping : RunStatus.Running, Messages = log.Messages });
        }
        return await crawl.FinishAsync(await crawling);
    }

    private void Conclude(CrawlResult result, LoadedSpider loaded)
    {
        var stats = result.Stats;
        var findings = Diagnosis.Of(new ObservedRun((CrawlObservations)loaded.Spider.HostOptions.Observer!, loaded.Spider, loaded.Script, stats) { HasOutputs = true });
        var status = result.Failure is null && stats.Reason == CrawlEnding.Interrupted ? RunStatus.Stopped
            : result.Failure is not null || !stats.Succeeded ? RunStatus.Failed
            : stats.Reason == CrawlEnding.Finished ? RunStatus.Finished
            : RunStatus.Stopped;
        string[] written = [.. Formats.Where(format => File.Exists(PathOf(format)))];
        var kept = written is [var first, ..] && stats.Items > 0 ? copies.Keep(PathOf(first), isWhole: status == RunStatus.Finished && stats.Failures.Count == 0, log) : null;
        var early = new Message(Severity.Warning, $"The crawl ended early ({stats.Reason}), with {Wording.Count(stats.Queued, "request")} not fetched.");
        Show(Counted(stats) with
        {
            Status = status,
            Formats = written,
            SavedAs = kept,
            Messages =
            [
                .. result.Failure is { } failure ? Message.Of(failure, fileName) : [],
                .. status == RunStatus.Stopped ? [early] : Array.Empty<Message>(),
                .. stats.Failures.Select(kind => new Message(Severity.Error, $"Failed, {kind.Key}: {kind.Value:N0}", $"Such as {stats.FailureExamples.GetValueOrDefault(kind.Key)}")),
                .. findings.Select(finding => Message.Of(finding, fileName)),
                .. Message.OnLosses(stats),
                .. log.Messages,
            ],
        });
    }

    private RunView Counted(CrawlStats stats) => View with
    {
        Seconds = stats.Elapsed.TotalSeconds,
        Pages = stats.Pages,
        Items = stats.Items,
        Failures = stats.Failures.Values.Sum(),
        Queued = stats.Queued,
        Rates = chart.Add(stats.Elapsed.TotalSeconds, stats.Pages),
    };
}
