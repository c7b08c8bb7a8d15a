using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class CheckCommand
{
    private const string Description = """
        Compile spiders and check what they declare, with no network

        Example:
          scriptcrawl check spiders/*.csx
        """;

    private static readonly Argument<string[]> Spiders = new("SPIDER") { Arity = ArgumentArity.OneOrMore, Description = SharedOptions.Spider.Description };

    public static Command Create()
    {
        var command = new Command("check", Description) { Spiders, SharedOptions.Arguments, SharedOptions.Settings };
        command.SetAction(async (parsed, _) =>
        {
            var (log, inputs, status) = (SharedOptions.LogOf(parsed), SharedOptions.InputsOf(parsed), ExitStatus.Finished);
            foreach (var name in SpiderFile.Expand(parsed.GetRequiredValue(Spiders)))
            {
                status = Math.Max(status, await CheckAsync(name, inputs, log));
            }
            return status;
        });
        return command;
    }

    private static async Task<int> CheckAsync(string name, SpiderInputs inputs, ConsoleLog log)
    {
        try
        {
            var script = LoadedSpider.Compile(SpiderFile.Locate(name), log);
            using var loaded = new LoadedSpider(script, inputs, new SpiderHostOptions { Log = log });
            await loaded.DeclareAsync();
            await ValidateAsync(name, loaded.Spider);
            Report(log, $"{name}: ok");
        }
        catch (MissingArgumentException missing)
        {
            Report(log, $"{name}: compiles; to check what it declares too, add -a {missing.Name}=…");
        }
        catch (Exception error) when (CommandLine.StatusOf(error) is not null)
        {
            log.LogError("{Message}", error.Message);
            return ExitStatus.WrongUsage;
        }
        return ExitStatus.Finished;
    }

    private static async Task ValidateAsync(string name, Spider spider)
    {
        // An OnOpen hook may declare the start.
        if (spider.Declared.Starts.Sources.Count == 0 && spider.Declared.OpenHooks.Count == 0)
        {
            throw new UsageException($"{name}: {HostedCrawl.NothingToStartFrom}");
        }
        Outputs.CheckNames(CrawlOutputs.FilesOf(spider), spider.Declared.Formats, spider.Log);
        await using var downloader = new Downloader(spider.Settings.ToHttpOptions(), spider.Cookies, spider.Log, TimeProvider.System);
    }

    private static void Report(ConsoleLog log, string line)
    {
        if (log.IsEnabled(LogLevel.Information))
        {
            Screen.WriteOutput(line);
        }
    }
}
