using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Studio.Scripts;

namespace ScriptCrawler.Studio.Runs;

/// <summary>Runs one real crawl at a time, and sees to it that no crawl's items vanish with the studio.</summary>
internal sealed class Runner(SpiderInputs inputs, ScratchFolder scratch, ILogger log) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);
    private string path = "";

    public Latest<RunView?> View { get; } = new(null);

    public RealRun? Last { get; private set; }

    /// <summary>The name of a download, without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(path);

    /// <summary>The command that does the same.</summary>
    public string CommandFor(string script) => string.Join(' ',
    [
        $"scriptcrawl run {NewScript.Quoted(script)} -O {NewScript.Quoted(Path.ChangeExtension(Path.GetFileName(script), "xlsx"))}",
        .. inputs.Arguments.Select(pair => $"-a {NewScript.Quoted(pair.Key)}={NewScript.Quoted(pair.Value)}"),
        .. inputs.Settings.Select(pair => $"-s {NewScript.Quoted(pair.Key)}={NewScript.Quoted(pair.Value)}"),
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
        (path, Last) = (script, new RealRun(new ScriptFile(Path.GetFullPath(script)), inputs, scratch.NewPath(), log, view => View.Update(_ => view)));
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
        if (run is { WasDownloaded: false, View: { Items: > 0, Formats: [var format, ..] } })
        {
            var kept = FreeName.Like(Path.ChangeExtension(path, format));
            NewScript.WriteNew(kept, File.OpenRead(run.FileOf(format)!));
            log.LogWarning("The last crawl was not downloaded, so its items are saved in {File}.", kept);
        }
    }
}
