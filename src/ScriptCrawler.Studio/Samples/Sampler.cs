using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Studio.Pages;
using ScriptCrawler.Studio.Scripts;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Studio.Samples;

/// <summary>Runs the script on a sample after every change, whether the studio or an editor has made it.</summary>
/// <param name="publish">Gets each result, and the parts of one that is slow to come.</param>
internal sealed class Sampler(string path, SpiderInputs inputs, SessionCache cache, AssetProxy assets, ILogger terminal, Action<SampleView> publish)
{
    /// <summary>How long a change waits for a page that is on its way, which would otherwise have to be fetched again.</summary>
    public static readonly TimeSpan TimeToEndFetch = TimeSpan.FromSeconds(2);

    private const int MostFailures = 5;
    private static readonly TimeSpan BetweenParts = TimeSpan.FromMilliseconds(250);
    private readonly PageStore pages = new();
    private readonly string fileName = Path.GetFileName(path);
    private volatile TaskCompletionSource changed = new();

    /// <summary>What was last published.</summary>
    public SampleContent Content { get; private set; } = SampleContent.Empty;

    /// <summary>Runs again at once, without the wait that tells whether an editor has finished saving.</summary>
    public void Restart() => changed.TrySetResult();

    /// <summary>Ends only by being cancelled.</summary>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var watcher = new ScriptWatcher();
        for (var revision = 1; !cancellation.IsCancellationRequested; revision++)
        {
            changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            using var superseded = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var running = Start(revision, watcher, superseded.Token);
            var saved = watcher.ChangedAsync(superseded.Token);
            await Task.WhenAny(saved, changed.Task);
            using var paused = await TryPauseAsync(cancellation);
            await superseded.CancelAsync();
            await Task.WhenAll(running, saved).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<ResizableSemaphore.Held?> TryPauseAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeToEndFetch);
        try
        {
            return await cache.Fetcher.PauseAsync(patience.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private Task Start(int revision, ScriptWatcher watcher, CancellationToken superseded)
    {
        var file = new ScriptFile(path);
        var outline = new ScriptOutline(file.Text);
        var view = new SampleView(revision, file.Text, [.. outline.Callbacks.Select(CallbackView.Of)]);
        try
        {
            var script = file.Compile();
            watcher.Watch(script.Inputs);
            return Task.Run(() => TryRunAsync(script, view, outline, superseded), CancellationToken.None);
        }
        catch (Exception error)
        {
            watcher.Watch((error as ScriptCompileException)?.Inputs ?? new ScriptInputs([file.Input.State]));
            Fail(view, outline, error);
            return Task.CompletedTask;
        }
    }

    private async Task TryRunAsync(CompiledScript script, SampleView view, ScriptOutline outline, CancellationToken superseded)
    {
        try
        {
            await RunAsync(script, view, outline, superseded);
        }
        catch (Exception error) when (!superseded.IsCancellationRequested)
        {
            Fail(view, outline, error);
        }
    }

    private async Task RunAsync(CompiledScript script, SampleView view, ScriptOutline outline, CancellationToken superseded)
    {
        var (log, collector) = (new MessageLog(fileName, terminal), new SampleCollector(pages));
        using var run = new SampleRun(script, inputs, new SpiderHostOptions { Log = log, Observer = collector }, superseded);
        async Task<Sample> CrawlAsync()
        {
            await run.DeclareAsync();
            assets.Follow(run.Spider);
            return await run.CrawlAsync(SampleRun.DefaultPages, new SessionCacheMiddleware(cache, run.Spider, script.Key));
        }

        var crawling = CrawlAsync();
        while (await Task.WhenAny(crawling, Task.Delay(BetweenParts, CancellationToken.None)) != crawling)
        {
            if (!superseded.IsCancellationRequested)
            {
                Publish(view with { IsRunning = true }, outline, collector.Snapshot());
            }
        }
        var sample = await crawling;
        if (sample.Stats.NoStartSucceeded)
        {
            cache.ForgetFailures();
        }

        var findings = Diagnosis.Of(new ObservedRun(sample.Observations, run.Spider, script, sample.Stats) { IsSample = true, HasOutputs = true });
        Message[] messages =
        [
            .. FailuresOf(sample),
            .. script.Warnings.SelectMany(warning => Message.In(warning, Severity.Warning, fileName)),
            .. log.Messages,
            .. findings.Select(finding => Message.Of(finding, fileName)),
            .. sample.CutFeeds.Select(feed => new Message(Severity.Note, $"The sample has {feed}.")),
            .. Message.OnLosses(sample.Stats),
        ];
        Publish(view with { Messages = messages, Beyond = sample.Stats.Queued }, outline, collector.Snapshot());
        pages.KeepOnly(Content.Visits.Select(visit => visit.Page));
    }

    private IEnumerable<Message> FailuresOf(Sample sample)
    {
        var kinds = sample.Failures.GroupBy(failure => failure.Message).ToList();
        return kinds.Take(MostFailures).Select(alike =>
        {
            var message = Message.In(alike.Key, Severity.Error, fileName).First();
            return message with { Text = $"{Wording.Count(alike.Count(), "page")} failed: {message.Text}", Advice = $"{message.Advice}\nSuch as {alike.First().Page}".TrimStart('\n') };
        }).Concat(kinds.Count > MostFailures ? [new Message(Severity.Error, $"… and {kinds.Skip(MostFailures).Sum(alike => alike.Count()):N0} more failures.")] : []);
    }

    private void Fail(SampleView view, ScriptOutline outline, Exception error) =>
        Publish(view with { IsStale = true, Messages = [.. Message.Of(error, fileName)] }, outline, Content);

    private void Publish(SampleView view, ScriptOutline outline, SampleContent content)
    {
        Content = content;
        publish(view.With(content, outline));
    }
}
