using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Scripting;
using ScriptCrawler.Studio.Pages;
using ScriptCrawler.Studio.Runs;
using ScriptCrawler.Studio.Samples;
using ScriptCrawler.Studio.Scripts;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio;

/// <summary>All that the page shows but the real crawl.</summary>
/// <param name="File">The script's path; null until there is one.</param>
/// <param name="Opening">The address that a spider is being written for.</param>
internal sealed record WorkbenchView(string? File = null, string? Opening = null, string? Problem = null)
{
    public string? Command { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public SampleView? Sample { get; init; }

    public bool CanUndo { get; init; }

    /// <summary>How many of the studio's edits an editor's save has dropped.</summary>
    public int DroppedEdits { get; init; }
}

/// <summary>The one spider that a studio works on. Its file is the only state: each edit reads it anew.</summary>
internal sealed class Workbench : IAsyncDisposable
{
    private readonly CancellationTokenSource closing = new();
    private readonly ScratchFolder scratch = new();
    private readonly EditHistory history = new();
    private readonly SessionCache cache;
    private readonly SpiderInputs inputs;
    private readonly ILogger log;
    private Sampler? sampler;
    private Task sampling = Task.CompletedTask;

    public Workbench(SpiderInputs inputs, ILogger log)
    {
        (this.inputs, this.log, cache) = (inputs, log, new SessionCache(scratch));
        Runner = new Runner(inputs, scratch, log);
    }

    public Latest<WorkbenchView> View { get; } = new(new WorkbenchView());

    public AssetProxy Assets { get; } = new();

    public Runner Runner { get; }

    public SampleContent Sample => sampler?.Content ?? SampleContent.Empty;

    public string ScriptPath => View.Value.File ?? throw new EditException("No spider is open yet.");

    public ScriptFile Read() => new(Path.GetFullPath(ScriptPath));

    public void Open(string path, IReadOnlyList<string> notes)
    {
        View.Update(_ => new WorkbenchView(path) { Command = Runner.CommandFor(path), Notes = notes });
        sampler = new Sampler(Path.GetFullPath(path), inputs, cache, Assets, log, Show);
        sampling = Task.Run(() => sampler.WatchAsync(closing.Token));

        // The script may come from the cache, and the first edit should not have to wait for the compiler to load.
        _ = Task.Run(() => LoadedSpider.Compiler.WarmUp(path));
    }

    /// <summary>Starts to write the spider for an address, or with none for the sample shop.</summary>
    public void Create(string? address)
    {
        if (View.Value is not { File: null, Opening: null })
        {
            throw new EditException("This studio has its spider already. Start another for another site.");
        }
        View.Update(_ => new WorkbenchView(Opening: address ?? "the sample shop"));
        _ = Task.Run(async () =>
        {
            try
            {
                var spiders = new NewSpiders(inputs, cache, log);
                var (path, notes) = await (address is null ? spiders.ForSampleShopAsync() : spiders.ForAddressAsync(address));
                Open(path, notes);
            }
            catch (Exception error)
            {
                log.LogError("{Message}", error is UsageException or CrawlStoppedException ? error.Message : error.ToString());
                View.Update(_ => new WorkbenchView(Problem: error.Message));
            }
        });
    }

    /// <param name="file">What the text was made from.</param>
    public void Write(ScriptFile file, string text)
    {
        if (text != file.Text)
        {
            file.Replace(text);
            Changed(() => history.Add(file.Text, text));
        }
    }

    public void Undo()
    {
        var file = Read();
        Changed(() => history.Undo(file.Text, file.Replace));
    }

    /// <summary>Makes the edits again that an editor's save has dropped.</summary>
    public void Restore()
    {
        var file = Read();
        Changed(() =>
        {
            var (count, text) = history.MissingFrom(file.Text);
            file.Replace(count > 0 ? text : throw new EditException("No change is missing from the script."));
            history.Restored(count, file.Text, text);
        });
    }

    /// <summary>Fetches again the pages that failed.</summary>
    public void Retry() => Changed(cache.ForgetFailures);

    public async ValueTask DisposeAsync()
    {
        try
        {
            await closing.CancelAsync();
            await Runner.DisposeAsync();
        }
        finally
        {
            await sampling;
            await Assets.DisposeAsync();
            scratch.Dispose();
            closing.Dispose();
        }
    }

    private void Changed(Action change)
    {
        try
        {
            lock (history)
            {
                change();
            }
        }
        finally
        {
            sampler?.Restart();
        }
    }

    private void Show(SampleView sample)
    {
        lock (history)
        {
            View.Update(view => view with { Sample = sample, CanUndo = history.CanUndo, DroppedEdits = sample.Source == Read().Text ? history.MissingFrom(sample.Source).Count : 0 });
        }
    }
}
