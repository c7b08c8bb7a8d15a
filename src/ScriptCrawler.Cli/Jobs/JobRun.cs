using Microsoft.Extensions.Logging;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Jobs;

/// <summary>What <c>--job</c> adds to a run: the frontier, and outputs that are written from the job at the end.</summary>
internal sealed class JobRun(JobLocation location, IJobFrontier frontier, Outputs? outputs) : IAsyncDisposable
{
    private JobStatus? status;
    private IReadOnlyList<string>? written;

    public IFrontier Frontier => frontier;

    /// <summary>Without files, the run's new items go to standard output.</summary>
    public bool HasOutputs => outputs is not null;

    public static async Task<JobRun> OpenAsync(string where, Spider spider, IReadOnlyList<OutputFile> named, ILogger log)
    {
        if (named.FirstOrDefault(file => file.Append) is { } appended)
        {
            throw new UsageException($"-o adds to a file, so a resumed job would repeat its items there. Use -O {appended.Path}, which is written from all the job's items.");
        }
        var location = JobLocation.Parse(where);
        var files = JobExport.FilesFor(location, named.Count > 0 ? named.Select(file => file.Path) : spider.Declared.Exports);
        Outputs.CheckNames(files, spider.Declared.Formats, log);
        // The job comes first: an output may lie in its folder, which must be empty to become a job.
        var frontier = await location.OpenAsync(new JobOptions(spider.Name, spider.Cookies, log));
        try
        {
            return new JobRun(location, frontier, await Crawler.OpenOutputsAsync(spider, files));
        }
        catch
        {
            await frontier.DisposeAsync();
            throw;
        }
    }

    /// <summary>Writes the outputs, and gives the run's first failure, if any.</summary>
    public async Task<Exception?> FinishAsync(Exception? failure)
    {
        try
        {
            using var job = frontier.OpenReader();
            status = job.ReadStatus();
            // A job that has reached no page must not replace good files with empty ones.
            if (outputs is not null && (status.Items > 0 || (status.AnyStartSucceeded && failure is null)))
            {
                await JobExport.WriteAsync(job, outputs);
                await outputs.FinishAsync();
                written = outputs.Names;
            }
            return failure;
        }
        catch (Exception error) when (error is CrawlStoppedException or UsageException)
        {
            return failure ?? error;
        }
    }

    public void WriteSummary(ILogger log)
    {
        if (status is not null && log.IsEnabled(LogLevel.Information))
        {
            JobReport.WriteSummary(location, status, frontier.IsResumed, written);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await frontier.DisposeAsync();
        if (outputs is not null)
        {
            await outputs.DisposeAsync();
        }
    }
}
