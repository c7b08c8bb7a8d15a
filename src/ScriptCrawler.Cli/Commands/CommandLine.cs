using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Jobs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

/// <summary>Parses the arguments, runs one command, and turns what it throws into a message and an exit status.</summary>
internal static class CommandLine
{
    private const string Description = """
        Runs web spiders that are written as C# scripts.

        Examples:
          scriptcrawl run spiders/ftn.csx -O ftn.csv
          scriptcrawl run site -a url=https://example.com/ -s MaxPages=20
          scriptcrawl check spiders/ftn.csx
        """;

    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand(Description)
        {
            StudioCommand.Create(),
            NewCommand.Create(),
            DevCommand.Create(),
            RunCommand.Create(),
            ShellCommand.Create(),
            CheckCommand.Create(),
            TestCommand.Create(),
            RepairCommand.Create(),
            ListCommand.Create(),
            ParseCommand.Create(),
            FetchCommand.Create(),
            JobCommand.Create(),
            HistoryCommand.Create(),
            CompletionCommand.Create(),
            SharedOptions.Verbose,
            SharedOptions.Quiet,
        };
        // A value may begin with "@" without naming a file of arguments.
        var parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var log = SharedOptions.LogOf(parsed);
        try
        {
            RejectMistakes(parsed);
            // The shell's prompt draws itself through Console, so the shell filters what its own lines print.
            if (parsed.CommandResult.Command.Name != "shell")
            {
                Terminal.ScriptConsole.Install();
            }
            var status = await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return arguments is [] ? ExitStatus.WrongUsage : status;
        }
        catch (Exception error) when (StatusOf(error) is { } status)
        {
            log.LogError("{Message}", DatabaseUrls.HideIn(error.Message, arguments));
            return status;
        }
    }

    /// <summary>The exit status for an error whose message says it all; null for any other.</summary>
    public static int? StatusOf(Exception error) => error switch
    {
        UsageException => ExitStatus.WrongUsage,
        CrawlStoppedException => ExitStatus.Failed,
        _ => null,
    };

    private static void RejectMistakes(ParseResult parsed)
    {
        if (parsed.Errors.Count == 0)
        {
            return;
        }
        var command = parsed.CommandResult.Command;
        var problem = parsed.UnmatchedTokens is [var word, ..] ? Unknown(word, command) : parsed.Errors[0].Message;
        var path = new List<string>();
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            path.Insert(0, result.Command.Name + " ");
        }
        throw new UsageException($"{problem}\nSee: scriptcrawl {string.Concat(path)}--help");
    }

    private static string Unknown(string word, Command command)
    {
        if (word.StartsWith('-'))
        {
            return $"There is no option {word}.{Spelling.Hint(word, [.. command.Options.Select(option => option.Name), "--verbose", "--quiet"])}";
        }
        if (command.Subcommands.Count == 0)
        {
            return $"\"{word}\" was not expected here.{(word.Contains('=') ? " Put -a before an argument, or -s before a setting." : "")}";
        }
        return word.EndsWith(".csx", StringComparison.OrdinalIgnoreCase)
            ? $"Say what to do with the spider, as in: scriptcrawl run {ShellWords.QuotePath(word)}"
            : $"There is no command \"{word}\".{Spelling.Hint(word, [.. command.Subcommands.Select(other => other.Name)])}";
    }
}
