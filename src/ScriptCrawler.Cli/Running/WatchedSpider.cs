using System.Diagnostics;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Running;

/// <summary>The latest version of a running spider. Nothing else holds on to a version, so that an old one can unload.</summary>
internal sealed class WatchedSpider(LoadedSpider first, SpiderInputs inputs, ILogger log)
{
    public LoadedSpider Current { get; private set; } = first;

    /// <summary>Swaps each save into the crawl, until cancelled.</summary>
    public async Task WatchAsync(Engine engine, CancellationToken cancellation)
    {
        var path = Current.Script.Path;
        using var watcher = new ScriptWatcher();
        watcher.Watch(Current.Script.Inputs);
        log.LogInformation("Watching {Script}: a save takes effect in this crawl.", Path.GetFileName(path));
        _ = Current.Script.FromCache ? Task.Run(() => LoadedSpider.Compiler.WarmUp(path), cancellation) : null;
        while (true)
        {
            await watcher.ChangedAsync(cancellation);
            await Task.Run(() => ReloadSavedAsync(engine, watcher), cancellation).WaitAsync(cancellation);
        }
    }

    /// <summary>If the new version fails, the last good one goes on.</summary>
    public async Task ReloadAsync(Engine engine, CompiledScript script)
    {
        var (old, next) = (Current, Load(script));
        Task drained;
        try
        {
            drained = await engine.ReloadAsync(new(next.Spider, next.DeclareAsync), reloadLastGood: () =>
            {
                Current = Load(old.Script);
                old.Dispose();
                return new(Current.Spider, Current.DeclareAsync);
            });
        }
        catch
        {
            next.Dispose();
            throw;
        }
        Current = next;
        _ = UnloadAsync(old, drained);
    }

    private LoadedSpider Load(CompiledScript script) => new(script, inputs, Current.Spider.HostOptions with { IsReload = true, Observer = Current.Spider.HostOptions.Observer?.ForNextVersion() });

    private static async Task UnloadAsync(LoadedSpider old, Task drained)
    {
        await drained;
        old.Dispose();
    }

    private async Task ReloadSavedAsync(Engine engine, ScriptWatcher watcher)
    {
        var (startedAt, name) = (Stopwatch.GetTimestamp(), Path.GetFileName(Current.Script.Path));
        try
        {
            var script = LoadedSpider.Compile(Current.Script.Path, log);
            watcher.Watch(script.Inputs);
            await ReloadAsync(engine, script);
            log.LogInformation("Reloaded {Script} in {Time}.", name, Wording.Duration(Stopwatch.GetElapsedTime(startedAt)));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (error is ScriptCompileException failed)
            {
                watcher.Watch(failed.Inputs);
            }
            log.LogError("{Message}\nThe crawl goes on with the last good version of {Script}.", error.Message, name);
        }
    }
}
