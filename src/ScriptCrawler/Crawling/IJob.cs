using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling;

/// <summary>Where a spider keeps its crawl. The Jobs package gives it to the spider as a service.</summary>
internal interface IJobStore
{
    /// <summary>The files, as they are written from a job.</summary>
    /// <exception cref="Web.UsageException">One of them cannot be.</exception>
    IReadOnlyList<OutputFile> FilesFor(IReadOnlyList<OutputFile> files);

    Task<IJob> OpenAsync(Spider spider);
}

/// <summary>A job that is open to be crawled.</summary>
internal interface IJob
{
    /// <summary>Disposing it closes the job.</summary>
    IFrontier Frontier { get; }

    /// <summary>The items of all its runs.</summary>
    IEnumerable<Item> ReadItems();

    /// <summary>The counts of all its runs, once this one has ended.</summary>
    Counters ReadTotals();
}
