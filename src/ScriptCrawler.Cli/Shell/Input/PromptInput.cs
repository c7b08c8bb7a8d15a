using PrettyPrompt;
using PrettyPrompt.Highlighting;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Http.Bodies;

namespace ScriptCrawler.Cli.Shell.Input;

/// <summary>The line editor.</summary>
internal sealed class PromptInput(Prompt prompt, PromptBehavior behavior) : IShellInput
{
    public static IShellInput Open(ShellSession session)
    {
        var sign = Screen.ColorIsWanted ? new FormattedString("> ", new FormatSpan(0, 1, AnsiColor.Green)) : new FormattedString("> ");
        var keys = new KeyBindings(newLine: new(new(ConsoleModifiers.Shift, ConsoleKey.Enter), new(ConsoleModifiers.Alt, ConsoleKey.Enter)));
        // The editor keeps the room for its list free, which on a small screen pushes results off the top.
        var looks = new PromptConfiguration(keys, sign, proportionOfWindowHeightForCompletionPane: 0.3);
        var behavior = new PromptBehavior(session);
        return new PromptInput(new Prompt(HistoryFile(), behavior, new TypeAheadConsole(), looks), behavior);
    }

    public async Task<string?> ReadAsync()
    {
        behavior.BeginLine();
        return await prompt.ReadLineAsync() switch
        {
            KeyPressCallbackResult => EndLine(),
            { IsSuccess: true } line => line.Text,
            _ => "",
        };
    }

    public ValueTask DisposeAsync() => prompt.DisposeAsync();

    private static string? EndLine()
    {
        Screen.WriteOutput("");
        return null;
    }

    /// <summary>In a folder that only the user can read: a line may hold a password. The number is the format's version.</summary>
    private static string? HistoryFile()
    {
        var data = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (data.Length == 0)
        {
            return null;
        }
        try
        {
            var folder = Path.Combine(data, "scriptcrawler");
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            var path = Path.Combine(folder, "shell-history-1");
            File.AppendAllText(path, "");
            return path;
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            ShellOutput.Note($"The history will not be kept: {error.Message}");
            return null;
        }
    }
}
