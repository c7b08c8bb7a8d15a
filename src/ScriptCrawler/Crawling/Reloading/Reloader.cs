using Microsoft.Extensions.Logging;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>A loaded script, and the call that runs its top level.</summary>
internal sealed record NewVersion(Spider Spider, Func<Task> DeclareAsync);

/// <summary>Swaps a new version of the script into a running crawl.</summary>
/// <param name="apply">Puts a version's settings into effect.</param>
internal sealed class Reloader(CurrentVersion versions, CrawlSession session, CrawlOptions options, Action<Spider> apply)
{
    private readonly FileBackups backups = new();

    // Every file that a version has been seen to hold.
    private readonly HashSet<string> paths = [];

    /// <param name="reloadLastGood">Loads the running script again. It is called if the new version fails after the old one has closed.</param>
    /// <returns>Once the new version is in use: a task that ends when the old one has no pages left.</returns>
    /// <exception cref="UsageException">The last good version goes on, as it does after any other exception.</exception>
    public async Task<Task> ReloadAsync(NewVersion next, Func<NewVersion> reloadLastGood)
    {
        using var held = await versions.Changing.EnterAsync(session.Ending[StopLevel.Draining]);
        Exporters.ContinueFilesOfThisRun();
        var (old, isClosed) = (versions.Latest, false);
        HeldFiles? oldFiles = null;
        try
        {
            // Both versions will want the same files, so the old one pauses, and closes before the new one opens.
            if (old.Declared.OpenHooks.Count > 0 || old.HasWorkAtClose || paths.Count > 0 || new HeldFiles(old.Spider).Paths.Any())
            {
                await old.Pages.DrainAsync();
                oldFiles = await old.Script.RunAsync(() => RestoreFiles(old.Spider));
                paths.UnionWith(oldFiles.Paths);
            }
            await WithBackupsAsync(next.Spider, next.DeclareAsync);
            if (oldFiles is not null && (old.HasWorkAtClose || oldFiles.Paths.Any()))
            {
                isClosed = true;
                await old.CloseAsync(session.Counters.ToStats(CrawlEnding.Reloaded, options.Frontier.Queued));
                oldFiles.Close();
            }
            await OpenAsync(next.Spider, onError: message => throw new CrawlStoppedException(message));
        }
        catch (Exception)
        {
            await RecoverAsync(old, oldFiles, isClosed ? reloadLastGood : null);
            throw;
        }
        await UnparkAsync();
        return old.RetireAsync();
    }

    /// <summary>After the last version has closed: restores the files that it locked, or opened only after its reload.</summary>
    public void RestoreRemainingFiles()
    {
        if (!backups.IsEmpty)
        {
            new HeldFiles(versions.Latest.Spider).Close();
            backups.Restore(keepNewContent: true);
        }
    }

    /// <summary>Ends a crawl that has run out of work, unless a reload brings new start requests or the callback of parked ones.</summary>
    public async Task<bool> TryFinishAsync(SpiderVersion version)
    {
        var (replaced, wait) = (versions.Replaced, options.WaitForReload);
        if (wait > TimeSpan.Zero && versions.Latest == version && session.Counters.ParkedCount is > 0 and var parked)
        {
            version.Spider.Log.LogWarning("Only the {Count} kept requests are left. Waiting {Seconds} s for a save that brings their callback back.", parked, wait.TotalSeconds);
            await replaced.WaitAsync(wait, options.Time, session.Ending[StopLevel.Draining]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        using var held = await versions.Changing.EnterAsync(CancellationToken.None);
        if (versions.Latest != version || replaced.IsCompleted)
        {
            return false;
        }
        session.Ending.Stop(StopLevel.Draining, CrawlEnding.Finished);
        return true;
    }

    private async Task OpenAsync(Spider spider, Action<string> onError)
    {
        var version = session.VersionOf(spider);
        var files = await WithBackupsAsync(spider, undo: version.ClosePipelinesAsync, step: async () =>
        {
            if (await version.OpenAsync() is var (error, _))
            {
                onError(options.DescribeError(error));
            }
            apply(spider);
        });
        // A callback may open one of the other files later, and empty it.
        backups.Create(paths.Except(files.Paths));
        versions.Replace(version);
    }

    /// <summary>A version that has closed cannot simply go on, because it may have disposed of what its top level made.</summary>
    private async Task RecoverAsync(SpiderVersion old, HeldFiles? oldFiles, Func<NewVersion>? reload)
    {
        try
        {
            if (reload?.Invoke() is { } lastGood)
            {
                await WithBackupsAsync(lastGood.Spider, lastGood.DeclareAsync);
                await OpenAsync(lastGood.Spider, onError: message => lastGood.Spider.Log.LogError("The last good version goes on, but did not open fully: {Message}", message));
                _ = old.RetireAsync();
                await UnparkAsync();
                return;
            }
            apply(old.Spider);
            backups.Create(paths.Except(oldFiles?.Paths ?? paths));
        }
        catch (Exception error) when (reload is not null)
        {
            session.Ending.Fail(new CrawlStoppedException($"A save failed, and the last good version could not start again: {error.Message}", error));
        }
        finally
        {
            if (versions.Latest == old)
            {
                old.Pages.Reopen();
                versions.Replace(old);
            }
        }
    }

    /// <summary>Runs one step of a new version. The files keep their content, and get nothing from a step that fails.</summary>
    private async Task<HeldFiles> WithBackupsAsync(Spider spider, Func<Task> step, Func<Task>? undo = null)
    {
        backups.Restore(keepNewContent: true);
        // A static initializer that meets a locked file fails for good, so it must wait until the old version has closed.
        var readsStatics = backups.Create(paths);
        try
        {
            await step();
        }
        catch (Exception)
        {
            await (undo?.Invoke() ?? Task.CompletedTask);
            var failed = new HeldFiles(spider, readsStatics);
            failed.Close();
            await Task.WhenAll(failed.Exporters.Select(exporter => exporter.DiscardAsync().AsTask()));
            // A stream that only a local variable held is closed by its finalizer.
            GC.Collect();
            GC.WaitForPendingFinalizers();
            backups.Restore(keepNewContent: false);
            throw;
        }
        var files = RestoreFiles(spider, readsStatics);
        files.MoveToEnd(paths);
        return files;
    }

    private HeldFiles RestoreFiles(Spider spider, bool readsStatics = true)
    {
        var files = new HeldFiles(spider, readsStatics);
        files.Flush();
        files.MoveToEnd(backups.Restore(keepNewContent: true));
        return files;
    }

    private async Task UnparkAsync()
    {
        session.Counters.ForgetParked();
        await options.Frontier.UnparkAsync();
    }
}
