using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class FetchCommand
{
    private const string Description = """
        Print one page's body, as a spider would get it

        Examples:
          scriptcrawl fetch https://example.com/ > page.html
          scriptcrawl fetch https://example.com/ --spider books --render
        """;

    public static Command Create()
    {
        var command = new Command("fetch", Description) { PageOptions.Url, PageOptions.Spider, PageOptions.Render, SharedOptions.Arguments, SharedOptions.Settings };
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed)
    {
        var url = PageAddress.Parse(parsed.GetRequiredValue(PageOptions.Url));
        await using var visitor = await PageOptions.OpenVisitorAsync(parsed, parsed.GetValue(PageOptions.Spider));
        var page = await visitor.GetAsync(url);
        if (Console.IsOutputRedirected)
        {
            WriteBytes(page);
        }
        else if (page.Kind == ContentKind.Binary)
        {
            visitor.Spider.Log.LogWarning("{Page} is not text. To keep it, add: > FILE", PageLine.Of(page));
        }
        else if (page.Body.Length > 0)
        {
            Screen.WriteOutput(page.Text.TrimEnd('\r', '\n'));
        }
        return page.Queued.Accepts(page.Status)
            ? ExitStatus.Finished
            : throw new CrawlStoppedException($"{page.Target.Display} answered HTTP {PageLine.Status(page.Status)}");
    }

    private static void WriteBytes(Response page)
    {
        try
        {
            using var output = Console.OpenStandardOutput();
            output.Write(page.Body);
        }
        catch (IOException error)
        {
            throw new CrawlStoppedException($"Cannot write the page to standard output: {error.Message}", error);
        }
    }
}
