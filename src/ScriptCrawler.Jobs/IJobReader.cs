using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs;

/// <summary>Reads a job without hindering its crawl. Each call sees the job as it was at one moment.</summary>
internal interface IJobReader : IDisposable
{
    JobStatus ReadStatus();

    /// <summary>Every item, in flat memory: in the site's order if they were found with KeepOrder, and else in the order committed.</summary>
    IEnumerable<Item> ReadItems();
}
