using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs;

/// <summary>Reads a job without hindering its crawl. Each call sees the job as it was at one moment.</summary>
internal interface IJobReader : IDisposable
{
    JobStatus ReadStatus();

    /// <summary>Every item, in the order committed, read as it is asked for.</summary>
    IEnumerable<Item> ReadItems();
}
