using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Studio;
using ScriptCrawler.Web;
using StudioServer = ScriptCrawler.Studio.Server.StudioServer;

namespace ScriptCrawler.Cli.Commands;

internal static class StudioCommand
{
    private const string Description = """
        Build a spider by pointing at a page, in your browser
        Each click edits the spider's .csx file. With no URL, it asks for one and offers a sample shop.
        Examples:
          scriptcrawl studio https://books.example/fiction/
          scriptcrawl studio books.csx
        """;

    private static readonly Argument<string> Target = new("SPIDER or URL") { Arity = ArgumentArity.ZeroOrOne, Description = "A spider to work on, or a page to write one for" };
    private static readonly Option<string> Port = new("--port") { HelpName = "N", Description = "The port on 127.0.0.1; by default, any that is free" };
    private static readonly Option<bool> NoOpen = new("--no-open") { Description = "Only print the address, and open no browser" };

    public static Command Create()
    {
        var command = new Command("studio", Description) { Target, Port, NoOpen, SharedOptions.Arguments, SharedOptions.Settings };
        command.SetAction((parsed, _) => SampleOptions.UntilInterruptedAsync(cancellation => RunAsync(parsed, cancellation)));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (inputs, log, target, port) = (SharedOptions.InputsOf(parsed), SharedOptions.LogOf(parsed), parsed.GetValue(Target), PortOf(parsed));
        SettingOverrides.Apply(new Spider().Settings, inputs.Settings);
        var spider = target is null ? null : SpiderNamedBy(target);

        await using var bench = new Workbench(inputs, log);
        await using var server = await StudioServer.StartAsync(port, bench, log);
        Screen.WriteOutput(server.Url);
        if (spider is not null)
        {
            bench.Open(spider, []);
        }
        else if (target is not null)
        {
            bench.Create(target);
        }

        var opened = !parsed.GetValue(NoOpen) && await UserBrowser.TryOpenAsync(server.OneTimeUrl, hasTerminal: false, cancellation);
        log.LogInformation("{Where} Ctrl-C ends it.", opened ? "The studio is open in your browser, at that address." : "Open that address in a browser to use the studio.");
        await Task.Delay(Timeout.Infinite, cancellation);
        return ExitStatus.Interrupted;
    }

    private static int PortOf(ParseResult parsed) => parsed.GetValue(Port) switch
    {
        null => 0,
        var text when ushort.TryParse(text, out var port) => port,
        var text => throw new UsageException($"--port {text}: expected a whole number from 1 to 65535."),
    };

    /// <summary>Null if the word is a page's address.</summary>
    /// <exception cref="UsageException">It is neither.</exception>
    private static string? SpiderNamedBy(string word)
    {
        var script = word.EndsWith(SpiderFile.Extension, StringComparison.OrdinalIgnoreCase) ? word : word + SpiderFile.Extension;
        var isBareName = !Path.Exists(word) && !word.AsSpan().ContainsAny('.', ':') && word != "localhost";
        if (WebUrl.Parse(word) is null && (script == word || isBareName || File.Exists(script) || File.Exists(Path.Combine(SpiderFile.Folder, script))))
        {
            return SpiderFile.Locate(word);
        }
        PageAddress.Parse(word);
        return null;
    }
}
