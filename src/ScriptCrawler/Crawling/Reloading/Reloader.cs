using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>Swaps a new version of the script into a running crawl.</summary>
/// <param name="apply">Puts a version's settings into effect.</param>
internal sealed class Reloader(CurrentVersion versions, IFrontier frontier, CrawlEnding ending, RunCounters counters, CrawlOptions options, Action<Spider> apply)
{
    /// <param name="declare">Runs the new version's top level on its spider.</param>
    /// <returns>Once the new version has the crawl: a task that ends when no page is in the old one any more.</returns>
    /// <exception cref="UsageException">The old version goes on; likewise for a <see cref="CrawlStoppedException"/>.</exception>
    public async Task<Task> ReloadAsync(SpiderVersion next, Func<Task> declare)
    {
        using var held = await versions.Changing.EnterAsync(ending[StopLevel.Draining]);
        Exporters.ContinueFilesOfThisRun();
        var old = versions.Latest;
        if (old.HasWorkAtOpenOrClose || await old.Script.RunAsync(() => new HeldFiles(old.Spider).Paths.Any()))
        {
            await HandOverAsync(old, next, declare);
        }
        else
        {
            await declare();
            await OpenAsync(next);
        }
        await SwitchAsync(next);
        return old.RetireAsync();
    }

    /// <summary>Ends a crawl that has run out of work, unless a reload brings new start requests or the callback of parked ones.</summary>
    public async Task<bool> TryFinishAsync(SpiderVersion version)
    {
        var (replaced, wait) = (versions.Replaced, options.WaitForReload);
        if (wait > TimeSpan.Zero && versions.Latest == version && counters.ParkedCount is > 0 and var parked)
        {
            version.Spider.Log.LogWarning("Only the {Count} kept requests are left. Waiting {Seconds} s for a save that brings their callback back.", parked, wait.TotalSeconds);
            await replaced.WaitAsync(wait, options.Time, ending[StopLevel.Draining]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        using var held = await versions.Changing.EnterAsync(CancellationToken.None);
        if (versions.Latest != version || replaced.IsCompleted)
        {
            return false;
        }
        ending.Stop(StopLevel.Draining, CrawlEnding.Finished);
        return true;
    }

    /// <summary>The old version ends before the new one opens, since both will want the same files.</summary>
    private async Task HandOverAsync(SpiderVersion old, SpiderVersion next, Func<Task> declare)
    {
        await old.Pages.DrainAsync();
        var isClosed = false;
        try
        {
            await KeepingAsync(new HeldFiles(old.Spider), declare, old, next);
            var paths = new HeldFiles(old.Spider).Paths.ToList();
            isClosed = true;
            await old.CloseAsync(Stats());
            new HeldFiles(old.Spider).Flush();
            new HeldFiles(next.Spider).MoveToEnd(paths);
            await KeepingAsync(paths, () => OpenAsync(next, reopenIfItFails: old), old, next);
            new HeldFiles(old.Spider).Close();
        }
        catch (Exception error)
        {
            new HeldFiles(next.Spider).Close();
            old.Pages.Reopen();
            versions.Replace(old);
            throw error is IOException or UnauthorizedAccessException
                ? Unwritable(error, isClosed)
                : error;
        }
    }

    private CrawlStoppedException Unwritable(Exception error, bool isClosed)
    {
        var failure = new CrawlStoppedException($"The script's files could not be carried over: {error.Message}", error);
        if (isClosed)
        {
            ending.Fail(failure);
        }
        return failure;
    }

    private static Task KeepingAsync(HeldFiles held, Func<Task> step, SpiderVersion old, SpiderVersion next)
    {
        held.Flush();
        return KeepingAsync([.. held.Paths], step, old, next);
    }

    private static async Task KeepingAsync(List<string> paths, Func<Task> step, SpiderVersion old, SpiderVersion next)
    {
        var keeper = new FileKeeper(paths);
        try
        {
            await step();
        }
        finally
        {
            keeper.Restore(old.Spider, next.Spider);
        }
    }

    private async Task OpenAsync(SpiderVersion next, SpiderVersion? reopenIfItFails = null)
    {
        try
        {
            if (await next.OpenAsync() is { } failure)
            {
                throw new CrawlStoppedException(options.DescribeError(failure.Error));
            }
            apply(next.Spider);
        }
        catch (Exception error) when (error is UsageException or CrawlStoppedException)
        {
            await next.ClosePipelinesAsync();
            apply(versions.Latest.Spider);
            if (reopenIfItFails is not null)
            {
                await reopenIfItFails.OpenOrStopAsync(ending);
            }
            throw;
        }
    }

    private async Task SwitchAsync(SpiderVersion next)
    {
        versions.Replace(next);
        counters.ForgetParked();
        await frontier.UnparkAsync();
    }

    private CrawlStats Stats() => counters.ToStats(CrawlEnding.Reloaded, frontier.Queued);
}
