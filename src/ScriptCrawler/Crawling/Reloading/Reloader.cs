using ScriptCrawler.Items;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>Swaps a new version of the script into a running crawl.</summary>
/// <param name="apply">Puts a version's settings into effect.</param>
internal sealed class Reloader(CrawlContext crawl, CurrentVersion versions, Action<Spider> apply)
{
    /// <param name="declare">Runs the new version's top level on the spider given.</param>
    /// <returns>Once the new version has the crawl: a task that ends when no page is in the old one any more.</returns>
    /// <exception cref="UsageException">The old version goes on; likewise for a <see cref="CrawlStoppedException"/>.</exception>
    public async Task<Task> ReloadAsync(Spider spider, Func<Task> declare)
    {
        if (!await versions.Changing.TakeAsync(crawl.Ending.Stopping))
        {
            throw new OperationCanceledException(crawl.Ending.Stopping);
        }
        try
        {
            Exporters.ContinueFilesOfThisRun();
            var (old, next) = (versions.Latest, new SpiderVersion(spider, crawl));
            if (old.HasWorkAtOpenOrClose || await InSectionAsync(() => new HeldFiles(old.Spider).Paths.Any()))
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
        finally
        {
            versions.Changing.Release();
        }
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
            crawl.Ending.Fail(failure);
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
                throw new CrawlStoppedException(crawl.Options.DescribeError(failure.Error));
            }
            apply(next.Spider);
        }
        catch (Exception error) when (error is UsageException or CrawlStoppedException)
        {
            await next.ClosePipelinesAsync();
            apply(versions.Latest.Spider);
            if (reopenIfItFails is not null)
            {
                await reopenIfItFails.OpenOrStopAsync();
            }
            throw;
        }
    }

    private async Task SwitchAsync(SpiderVersion next)
    {
        // Seeding wakes the claim loop, which then reads the rest of the new start requests itself.
        var starts = await next.Starts.ReadBatchAsync();
        versions.Replace(next);
        await crawl.Frontier.SeedAsync(starts);
        crawl.Record.ForgetParked();
        await crawl.Frontier.UnparkAsync();
    }

    private CrawlStats Stats() => crawl.Record.ToStats(CrawlEnding.Reloaded, crawl.Frontier.Queued);

    private Task<T> InSectionAsync<T>(Func<T> code) => crawl.Section.RunAsync(() => Task.FromResult(code()));
}
