using System.CommandLine;
using ScriptCrawler.Cli.Completing;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class CompletionCommand
{
    private const string Description = """
        Print the script that lets Tab complete commands, options, spiders and settings

        Add one line to your shell's start-up file:
          ~/.bashrc  eval "$(scriptcrawl completion bash)"
          ~/.zshrc   eval "$(scriptcrawl completion zsh)"
          $PROFILE   scriptcrawl completion powershell | Out-String | Invoke-Expression
        """;

    // The scripts pass the line in the environment, since Windows PowerShell drops the quotes from an argument.
    private const string LineVariable = "SCRIPTCRAWL_LINE";
    private static readonly string[] Shells = ["bash", "zsh", "powershell"];
    private static readonly Argument<string> Shell = new("SHELL") { HelpName = "SHELL", Description = "bash, zsh or powershell" };
    private static readonly Option<bool> Choices = new("--choices") { Hidden = true };

    public static Command Create()
    {
        Shell.CompletionSources.Add(Shells);
        var command = new Command("completion", Description) { Shell, Choices };
        command.SetAction(parsed =>
        {
            var shell = ShellNamed(parsed.GetRequiredValue(Shell));
            Screen.WriteOutput(parsed.GetValue(Choices) ? ChoicesIn(shell, parsed.RootCommandResult.Command) : ScriptFor(shell));
        });
        return command;
    }

    private static string ShellNamed(string name) =>
        Array.Find(Shells, shell => shell.Equals(name == "pwsh" ? "powershell" : name, StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException($"There is no completion for {name}.{Spelling.Hint(name, Shells)} Name bash, zsh or powershell.");

    private static string ScriptFor(string shell)
    {
        var resource = typeof(CompletionCommand).Assembly.GetManifestResourceStream($"completion/scriptcrawl.{shell}")!;
        using var script = new StreamReader(resource);
        return script.ReadToEnd().TrimEnd();
    }

    private static string ChoicesIn(string shell, Command root)
    {
        var words = TypedWords.Of(Environment.GetEnvironmentVariable(LineVariable) ?? "", escape: shell == "powershell" ? '`' : '\\');
        var choices = Completer.For(root, words);
        return string.Join('\n', choices.Words.Prepend(choices.Kind));
    }
}
