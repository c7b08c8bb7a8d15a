using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Http.Archiving;
using ScriptCrawler.Jobs;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Running;

/// <summary>What <c>--warc</c> adds to a run.</summary>
internal sealed class ArchiveRun(string path, Archive archive) : IAsyncDisposable
{
    public Archive Archive => archive;

    public static async Task<ArchiveRun> OpenAsync(string path, Spider spider, SpiderInputs inputs, JobRun? job, ILogger log)
    {
        var crawl = new ArchivedCrawl(spider.Name, spider.Settings.ToHttpOptions(), inputs.Arguments)
        {
            IsResumed = job is { IsResumed: true },
        };
        return new ArchiveRun(path, await Archive.OpenAsync(path, crawl, log, TimeProvider.System));
    }

    public async Task<CrawlResult> FinishAsync(CrawlResult result)
    {
        try
        {
            await archive.FinishAsync();
            return result;
        }
        catch (CrawlStoppedException error)
        {
            return result with { Failure = result.Failure ?? error };
        }
    }

    public void WriteSummary()
    {
        var stats = archive.Stats;
        var counts = Wording.Count(stats.Responses, "response")
            + (stats.Rendered > 0 ? $", {Wording.Count(stats.Rendered, "rendered page")}" : "")
            + (stats.Failures > 0 ? $", {Wording.Count(stats.Failures, "failed attempt")}" : "");
        Summary.Row("archive", $"{counts}, {Wording.Size(stats.Bytes)}, {(stats.IsAppended ? "added" : "written")} to {path}");
        Summary.Row("", stats.Redacted.Count > 0 ? $"without the values of {string.Join(", ", stats.Redacted)}" : "");
        var echoes = $"{Wording.Count(stats.Echoes, "page")} in the archive may show a credential, such as {stats.FirstEcho}";
        Summary.Row("warning", stats.Echoes > 0 ? echoes : "", Tone.Caution);
    }

    public ValueTask DisposeAsync() => archive.DisposeAsync();
}
