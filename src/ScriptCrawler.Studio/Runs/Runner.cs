using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Runs;

/// <summary>Runs one real crawl at a time.</summary>
internal sealed class Runner(SpiderInputs inputs, ScratchFolder scratch, ILogger log) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);
    private KeptItems? copies;

    public Latest<RunView?> View { get; } = new(null);

    public RealRun? Last { get; private set; }

    /// <summary>The name of a download, without its extension.</summary>
    public string Name { get; private set; } = "";

    /// <summary>The command that does the same.</summary>
    public string CommandFor(string script) => string.Join(' ',
    [
        $"scriptcrawl run {ShellWords.QuotePath(script)} -O {ShellWords.QuotePath(Path.ChangeExtension(script, "xlsx"))}",
        .. inputs.Arguments.Select(pair => $"-a {ShellWords.Quote(pair.Key)}={ShellWords.Quote(pair.Value)}"),
        .. inputs.Settings.Select(pair => $"-s {ShellWords.Quote(pair.Key)}={ShellWords.Quote(pair.Value)}"),
    ]);

    /// <exception cref="EditException">One is running.</exception>
    public void Start(string script)
    {
        if (Last is { View.Status: RunStatus.Running or RunStatus.Stopping })
        {
            throw new EditException("A crawl is running already.");
        }
        if (Last?.FileOf("json") is { } old)
        {
            DiskErrors.Tidy(() => Directory.Delete(Path.GetDirectoryName(old)!, recursive: true));
        }
        Name = Path.GetFileNameWithoutExtension(script);
        Last = new RealRun(new ScriptFile(Path.GetFullPath(script)), inputs, scratch.NewPath(), copies ??= new KeptItems(script), log, view => View.Update(_ => view));
    }

    public async ValueTask DisposeAsync()
    {
        if (Last is not { } run)
        {
            return;
        }
        run.Stop();
        await run.Ended.WaitAsync(TimeToStop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        run.Stop();
        await run.Ended;
    }
}
