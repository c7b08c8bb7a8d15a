using ScriptCrawler.Crawling;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Jobs;

/// <summary>Makes a spider's crawl one that can resume.</summary>
public static class JobExtensions
{
    /// <summary>
    /// Keeps the queue, the seen pages, the cookies and the items in a job, as <c>run --job</c> does. The next crawl of a spider with the
    /// same name goes on from there, and files named by <c>Export</c> get the items of all runs.
    /// </summary>
    /// <param name="spider">A spider whose crawl has not begun.</param>
    /// <param name="where">A folder, or a <c>postgres://</c> URL, at which several workers can share the crawl.</param>
    /// <exception cref="Web.UsageException">It is neither.</exception>
    public static void UseJob(this Spider spider, string where)
    {
        ArgumentNullException.ThrowIfNull(spider);
        ArgumentNullException.ThrowIfNull(where);
        spider.AddService<IJobStore>(JobLocation.Parse(where));
    }
}
