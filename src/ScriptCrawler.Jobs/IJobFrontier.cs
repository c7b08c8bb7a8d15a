using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs;

/// <summary>A frontier that outlives the process, and keeps items, failures and cookies too.</summary>
internal interface IJobFrontier : IFrontier
{
    /// <summary>Whether the job was there before this run.</summary>
    bool IsResumed { get; }

    IJobReader OpenReader();
}
