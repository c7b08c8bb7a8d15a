using ScriptCrawler.Browser;
using ScriptCrawler.Crawling;
using ScriptCrawler.Jobs;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace Worker;

/// <summary>The fields of ftn.csx's items that this program wants.</summary>
internal sealed record Transcript(string Title, int Year, int Part, string Text);

/// <summary>Crawls with a script, and handles each item as it comes. After Ctrl-C or a crash, the next start goes on from there.</summary>
internal sealed class TranscriptService(IConfiguration settings, ILogger<TranscriptService> log, IHostApplicationLifetime lifetime) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await using var script = await SpiderScript.LoadAsync(settings["script"] ?? "spiders/ftn.csx", log: log);
            script.Spider.UseJob(settings["job"] ?? "crawl1");
            script.Spider.UseBrowser();

            await foreach (var transcript in Crawler.StreamAsync<Transcript>(script.Spider, stoppingToken))
            {
                // A real service would store it here. The crawl waits meanwhile.
                log.LogInformation(
                    "Transcript of {Year}, part {Part}: {Title} ({Length} characters)", transcript.Year, transcript.Part, transcript.Title, transcript.Text.Length);
            }
        }
        catch (Exception error) when (error is UsageException or CrawlStoppedException)
        {
            log.LogError("{Message}", error.Message);
            Environment.ExitCode = 1;
        }
        lifetime.StopApplication();
    }
}
