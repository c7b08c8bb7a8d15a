using System.Diagnostics;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Commands;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Dev;

/// <summary>What <c>scriptcrawl dev</c> was asked to do.</summary>
internal sealed record DevPlan(string ScriptPath, SpiderInputs Inputs, int Pages, IReadOnlyList<OutputFile> Outputs);

/// <summary>Runs a script on a sample at every save.</summary>
internal sealed class DevSession(DevPlan plan, ScratchFolder scratch, ILogger log)
{
    private readonly SessionCache kept = new(scratch);
    private readonly string name = Path.GetFileName(plan.ScriptPath);
    private IReadOnlyList<PageItem>? lastItems;
    private string? lastOpening;

    /// <summary>Ends only by being cancelled.</summary>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        using var watcher = new ScriptWatcher();
        for (var number = 1; ; number++)
        {
            var startedAt = Stopwatch.GetTimestamp();
            Report.Line($"{(number > 1 ? "\n" : "")}── {name}, run {number} ".PadRight(Math.Min(Report.Width, 80), '─'), Tone.Faint);
            var script = await Task.Run(() => Compile(watcher), cancellation).WaitAsync(cancellation);
            if (number == 1 && script is { FromCache: true })
            {
                _ = Task.Run(() => LoadedSpider.Compiler.WarmUp(plan.ScriptPath), cancellation);
            }

            using var superseded = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var saved = watcher.ChangedAsync(cancellation);
            var running = script is null ? Task.CompletedTask : TryRunAsync(script, startedAt, superseded.Token);
            await Task.WhenAny(saved, running);
            await superseded.CancelAsync();
            await running;
            await saved;
        }
    }

    private CompiledScript? Compile(ScriptWatcher watcher)
    {
        try
        {
            var script = LoadedSpider.Compile(plan.ScriptPath, log);
            watcher.Watch(script.Inputs);
            return script;
        }
        catch (ScriptCompileException error)
        {
            watcher.Watch(error.Inputs);
            ShowAndWait(error);
            return null;
        }
    }

    private async Task TryRunAsync(CompiledScript script, long startedAt, CancellationToken superseded)
    {
        try
        {
            await RunAsync(script, startedAt, superseded);
        }
        catch (Exception) when (superseded.IsCancellationRequested)
        {
            Report.Line("Stopped before its end.", Tone.Faint);
        }
        catch (Exception error) when (CommandLine.StatusOf(error) is not null)
        {
            ShowAndWait(error);
        }
    }

    private async Task RunAsync(CompiledScript script, long startedAt, CancellationToken superseded)
    {
        using var run = new SampleRun(script, plan.Inputs, new SpiderHostOptions { Log = log }, superseded);
        await run.DeclareAsync();
        Outputs.CheckNames(plan.Outputs, run.Spider.Declared.Formats, log);
        if (Summary.Opening(run.Spider) is var opening && opening != lastOpening)
        {
            log.LogInformation("{Opening}", lastOpening = opening);
        }
        var middleware = new SessionCacheMiddleware(kept, run.Spider, script.Key);
        var sample = await FetchProgress.ShowAsync(run.CrawlAsync(plan.Pages, middleware), () => middleware.Fetched, log);
        if (sample.Stats.NoStartSucceeded)
        {
            kept.ForgetFailures();
        }

        DevReport.WriteItems(sample);
        // A run that broke down altogether is nothing to compare with: the next is compared with the one before it.
        if (sample.Stats.Succeeded || sample.Items.Count > 0)
        {
            if (lastItems is not null)
            {
                DevReport.WriteChanges(new ItemChanges(lastItems, sample.Items, ignored: []));
            }
            lastItems = sample.Items;
        }
        DevReport.WriteFindings(sample, Diagnosis.Of(new ObservedRun(sample.Observations, run.Spider, script, sample.Stats) { IsSample = true, HasOutputs = true }));
        foreach (var file in sample.Stats.Succeeded ? plan.Outputs : [])
        {
            await WholeFile.WriteAsync(file, [.. sample.Items.Select(item => item.Item)], run.Spider);
        }
        Conclude(sample, middleware.Fetched, Stopwatch.GetElapsedTime(startedAt));
    }

    private void Conclude(Sample sample, int fetched, TimeSpan took)
    {
        var stats = sample.Stats;
        var beyond = stats.Queued > 0 ? $", {stats.Queued:N0} beyond the sample" : "";
        var stopped = stats.Reason is CrawlEnding.Finished or CrawlEnding.Failed ? "" : $", stopped ({stats.Reason})";
        Screen.WriteOutput(
            $" from {Wording.Count(sample.Pages, "page")} ({fetched:N0} fetched{beyond}) in {took.TotalSeconds:0.00} s{stopped}.{OutputsWere(stats.Succeeded)}",
            Wording.Count(sample.Items.Count, "item"),
            stats.Succeeded ? Tone.Good : Tone.Bad);
        ShowWaiting("");
    }

    private string OutputsWere(bool written) => plan.Outputs.Count == 0
        ? ""
        : $" {(written ? "Wrote" : "Did not write")} {string.Join(", ", plan.Outputs.Select(file => file.Path))}.";

    private void ShowAndWait(Exception error)
    {
        log.LogError("{Message}", error.Message);
        ShowWaiting(OutputsWere(written: false));
    }

    private void ShowWaiting(string before) => Report.Line($"{before} Waiting for a save of {name}; Ctrl-C ends.".TrimStart(), Tone.Faint);
}
