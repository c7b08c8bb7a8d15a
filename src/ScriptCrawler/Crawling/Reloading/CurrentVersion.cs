using System.Collections.Concurrent;
using ScriptCrawler.Http;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>Which version of the script gets the next page.</summary>
internal sealed class CurrentVersion(SpiderVersion first)
{
    private TaskCompletionSource replaced = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SpiderVersion Latest { get; private set; } = first;

    /// <summary>Completes at the next <see cref="Replace"/>.</summary>
    public Task Replaced => Volatile.Read(ref replaced).Task;

    /// <summary>Held during a reload, and by the end of the crawl, so that they never overlap.</summary>
    public ResizableSemaphore Changing { get; } = new(1);

    /// <summary>Pages whose callback went while they were downloading. If it comes back, they are not fetched again.</summary>
    public ConcurrentDictionary<Fingerprint, DownloadResponse> Unclaimed { get; } = new();

    /// <summary>The version for one page, which ends with <c>Pages.End()</c>. While one version drains, this waits for the next.</summary>
    public async ValueTask<SpiderVersion> EnterAsync()
    {
        while (true)
        {
            var replacement = Replaced;
            if (Latest is var version && version.Pages.TryBegin())
            {
                return version;
            }
            await replacement;
        }
    }

    public void Replace(SpiderVersion next)
    {
        Latest = next;
        Interlocked.Exchange(ref replaced, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }
}
