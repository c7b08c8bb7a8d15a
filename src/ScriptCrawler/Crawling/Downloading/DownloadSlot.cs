using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>One of the Concurrency slots, and then a host's permit. Disposing it releases both.</summary>
internal sealed class DownloadSlot(ResizableSemaphore slots, IFrontier frontier) : IAsyncDisposable
{
    public HostPermit? Permit { get; set; }

    /// <summary>What the host is told with its permit. By default, that nothing was sent.</summary>
    public DownloadReport Report { get; set; }

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (Permit is not null)
            {
                await frontier.ReleaseAsync(Permit, Report);
            }
        }
        finally
        {
            slots.Release();
        }
    }
}
