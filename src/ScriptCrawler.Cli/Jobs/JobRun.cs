using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Jobs;

/// <summary>What <c>--job</c> adds to a run: the frontier, and outputs that are written from the job at the end.</summary>
internal sealed class JobRun(JobLocation location, IJobFrontier frontier, CrawlOutputs outputs) : IAsyncDisposable
{
    public IFrontier Frontier => frontier;

    public CrawlOutputs Outputs => outputs;

    /// <summary>Known once the run has finished.</summary>
    public JobStatus? Status { get; private set; }

    public string HowToStartAfresh => location.HowToStartAfresh;

    public static async Task<JobRun> OpenAsync(string where, Spider spider, IReadOnlyList<OutputFile> named, ILogger log)
    {
        if (named.FirstOrDefault(file => file.Append) is { } appended)
        {
            throw new UsageException($"-o adds to a file, so a resumed job would repeat its items there. Use -O {appended.Path}, which is written from all the job's items.");
        }
        var location = JobLocation.Parse(where);
        var files = JobExport.FilesFor(location, CrawlOutputs.FilesOf(spider, named).Select(file => file.Path));
        Items.Outputs.CheckNames(files, spider.Declared.Formats, log);
        // The job comes first: an output may lie in its folder, which must be empty to become a job.
        var frontier = await location.OpenAsync(new JobOptions(spider.Name, spider.Cookies, log));
        try
        {
            var run = new JobRun(location, frontier, await CrawlOutputs.OpenAsync(spider, files));
            run.Outputs.JobItems = run.ReadItems;
            return run;
        }
        catch
        {
            await frontier.DisposeAsync();
            throw;
        }
    }

    /// <summary>Writes the outputs from all the job's items.</summary>
    public async Task<CrawlResult> FinishAsync(CrawlResult result)
    {
        try
        {
            using (var job = OpenReader())
            {
                Status = job.ReadStatus();
            }
            return await outputs.FinishAsync(result, Status.Totals);
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return result with { Failure = result.Failure ?? error };
        }
    }

    public IJobReader OpenReader() => frontier.OpenReader();

    public void WriteSummary(ILogger log)
    {
        if (Status is { } status && log.IsEnabled(LogLevel.Information))
        {
            JobReport.WriteSummary(location, status, frontier.IsResumed, outputs.Written);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await frontier.DisposeAsync();
        await outputs.DisposeAsync();
    }

    private IEnumerable<Item> ReadItems()
    {
        using var job = OpenReader();
        foreach (var item in job.ReadItems())
        {
            yield return item;
        }
    }
}
