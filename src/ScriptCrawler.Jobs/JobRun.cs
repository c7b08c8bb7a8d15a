using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs;

/// <summary>A job as one run has it open.</summary>
internal sealed class JobRun(JobLocation location, IJobFrontier frontier) : IJob
{
    public JobLocation Location => location;

    public IFrontier Frontier => frontier;

    public bool IsResumed => frontier.IsResumed;

    /// <summary>Known once the run has ended.</summary>
    public JobStatus? Status { get; private set; }

    public IJobReader OpenReader() => frontier.OpenReader();

    public Counters ReadTotals()
    {
        using var job = OpenReader();
        return (Status = job.ReadStatus()).Totals;
    }

    public IEnumerable<Item> ReadItems()
    {
        using var job = OpenReader();
        foreach (var item in job.ReadItems())
        {
            yield return item;
        }
    }
}
