using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Reporting;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

/// <summary>What the commands that work on single pages have in common.</summary>
internal static class PageOptions
{
    public static Argument<string> Url { get; } = new("URL") { Description = "The page, or a file" };

    public static Option<string> Spider { get; } = new("--spider") { HelpName = "SPIDER", Description = "Use this spider's settings, middleware and rules" };

    public static Option<bool> Render { get; } = new("--render") { Description = "Get pages through a browser, which runs their scripts" };

    public static async Task<PageVisitor> OpenVisitorAsync(ParseResult parsed, string? spiderName, bool withPipelines = false)
    {
        var (log, inputs) = (SharedOptions.LogOf(parsed), SharedOptions.InputsOf(parsed));
        if (parsed.GetValue(Render))
        {
            inputs = inputs with { Settings = [.. inputs.Settings, new(nameof(Settings.Render), "true")] };
        }
        var spider = spiderName is null ? PlainSpider(parsed.CommandResult.Command.Name, inputs, log) : await DeclareAsync(spiderName, inputs, log);
        var visitor = await PageVisitor.OpenAsync(spider, withPipelines);
        if (spider.Settings is { Mirror: not null } or { Offline: true })
        {
            log.LogInformation("{Source}", Summary.Opening(spider));
        }
        return visitor;
    }

    private static Spider PlainSpider(string name, SpiderInputs inputs, ILogger log)
    {
        if (inputs.Arguments is [var (argument, _), ..])
        {
            throw new UsageException($"-a {argument} is for a spider's Arg(…). Name the spider with --spider, or use -s for a setting.");
        }
        var spider = new Spider(name, log);
        SettingOverrides.Apply(spider.Settings, inputs.Settings);
        return spider;
    }

    // The script's code stays loaded until the command ends.
    private static async Task<Spider> DeclareAsync(string name, SpiderInputs inputs, ILogger log)
    {
        var loaded = new LoadedSpider(LoadedSpider.Compile(SpiderFile.Locate(name), log), inputs, new SpiderHostOptions { Log = log });
        await loaded.DeclareAsync();
        return loaded.Spider;
    }
}
