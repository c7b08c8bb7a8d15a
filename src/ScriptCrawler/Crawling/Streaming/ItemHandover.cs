using System.Runtime.CompilerServices;
using System.Threading.Channels;
using ScriptCrawler.Items;

namespace ScriptCrawler.Crawling.Streaming;

/// <summary>Hands each page's items to a program's loop. The page waits until they have been read, which is what slows the crawl.</summary>
internal sealed class ItemHandover
{
    // The engine bounds the pages in flight, and so this.
    private readonly Channel<Page> pages = Channel.CreateUnbounded<Page>();

    /// <returns>False if the reader has left before it had them all.</returns>
    public Task<bool> OfferAsync(IReadOnlyList<Item> items)
    {
        var page = new Page(items);
        return pages.Writer.TryWrite(page) ? page.WasRead.Task : Task.FromResult(false);
    }

    /// <summary>Ends when the crawl has, or when cancelled.</summary>
    public async IAsyncEnumerable<Item> ReadAsync(Task crawling, [EnumeratorCancellation] CancellationToken cancellation)
    {
        _ = crawling.ContinueWith(_ => Close(), TaskScheduler.Default);
        await foreach (var page in pages.Reader.ReadAllAsync(CancellationToken.None).ConfigureAwait(false))
        {
            var given = 0;
            // A reader that is busy with an item must not hold up a crawl that was cancelled.
            using var registration = cancellation.Register(() =>
            {
                page.WasRead.TrySetResult(false);
                Close();
            });
            try
            {
                while (given < page.Items.Count && !cancellation.IsCancellationRequested)
                {
                    yield return page.Items[given++];
                }
            }
            finally
            {
                page.WasRead.TrySetResult(given == page.Items.Count);
            }
        }
    }

    /// <summary>Turns back the pages that wait, and all later ones.</summary>
    public void Close()
    {
        pages.Writer.TryComplete();
        while (pages.Reader.TryRead(out var page))
        {
            page.WasRead.SetResult(false);
        }
    }

    private sealed record Page(IReadOnlyList<Item> Items)
    {
        public TaskCompletionSource<bool> WasRead { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
