using System.CommandLine;
using ScriptCrawler.Cli.Visiting;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting.Visiting;

namespace ScriptCrawler.Cli.Commands;

internal static class ParseCommand
{
    private const string Description = """
        Give one page to a spider, and show its items and requests

        Items go to standard output as JSON Lines, and requests to standard error. No request is followed,
        and none of the spider's Export files is written.

        Examples:
          scriptcrawl parse books https://books.example/page/2
          scriptcrawl parse books saved.html --callback Book
        """;

    private static readonly Option<string> Callback = new("--callback", "-c") { HelpName = "NAME", Description = "The method that gets the page; by default, the one that a crawl would choose" };
    private static readonly Option<bool> Pipelines = new("--pipelines") { Description = "Also run the pipelines, file downloads and OnClose hooks, with whatever they write" };

    public static Command Create()
    {
        var command = new Command("parse", Description)
        {
            SharedOptions.Spider,
            PageOptions.Url,
            Callback,
            Pipelines,
            PageOptions.Render,
            SharedOptions.Arguments,
            SharedOptions.Settings,
        };
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed)
    {
        var (url, withPipelines) = (PageAddress.Parse(parsed.GetRequiredValue(PageOptions.Url)), parsed.GetValue(Pipelines));
        await using var visitor = await PageOptions.OpenVisitorAsync(parsed, parsed.GetRequiredValue(SharedOptions.Spider), withPipelines);
        try
        {
            var choice = await CallbackChoice.ForAsync(visitor, url, parsed.GetValue(Callback));
            await new PageTrial(visitor, visitor.Spider.Log).RunAsync(choice);
        }
        finally
        {
            await visitor.Version.RetireAsync();
            if (withPipelines)
            {
                await visitor.Version.CloseAsync(visitor.Session.Counters.ToStats(CrawlEnding.Finished, queued: 0));
            }
        }
        return visitor.Session.Counters.ToStats(CrawlEnding.Finished, queued: 0).Failures.Count == 0 ? ExitStatus.Finished : ExitStatus.Failed;
    }
}
