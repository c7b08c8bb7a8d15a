using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

/// <summary>The arguments and options that several commands have.</summary>
internal static class SharedOptions
{
    public static Argument<string> Spider { get; } = new("SPIDER") { Description = "A .csx file, or the name of one here or under spiders/" };

    public static Option<string[]> Arguments { get; } = Repeatable("-a", "NAME=VALUE", "A value for the script's Arg(\"NAME\")");

    public static Option<string[]> Settings { get; } = Repeatable("-s", "SETTING=VALUE", "Overrides a setting, such as Delay=0.5 or MaxPages=100");

    public static Option<bool> Verbose { get; } = new("--verbose", "-v") { Description = "Log every request", Recursive = true };

    public static Option<bool> Quiet { get; } = new("--quiet", "-q") { Description = "Log only errors", Recursive = true };

    public static Option<string[]> Repeatable(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description}; may be repeated" };

    public static ConsoleLog LogOf(ParseResult parsed) => new(
        parsed.GetResult(Verbose) is { Implicit: false } ? LogLevel.Debug
        : parsed.GetResult(Quiet) is { Implicit: false } ? LogLevel.Error
        : LogLevel.Information);

    /// <summary>What <c>-a</c> and <c>-s</c> say.</summary>
    public static SpiderInputs InputsOf(ParseResult parsed) => new(PairsOf(parsed, Arguments), PairsOf(parsed, Settings));

    public static KeyValuePair<string, string>[] PairsOf(ParseResult parsed, Option<string[]> option) => Array.ConvertAll(
        parsed.GetValue(option) ?? [],
        text => text.Split('=', 2) is [{ Length: > 0 } name, var value]
            ? KeyValuePair.Create(name.Trim(), value)
            : throw new UsageException($"{option.Name} {text}: expected {option.Name} {option.HelpName}, with no space around the \"=\"."));
}
