using System.Text.RegularExpressions;

namespace ScriptCrawler.Web;

internal enum ShellKind
{
    Posix,
    Cmd,
    PowerShell,
}

/// <summary>Quotes the words of a command that is printed for the user to copy.</summary>
internal static partial class ShellWords
{
    /// <summary>On Windows, Git's bash sets MSYSTEM, and cmd sets PROMPT.</summary>
    private static ShellKind UsersShell =>
        !OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("MSYSTEM") is not null ? ShellKind.Posix
        : Environment.GetEnvironmentVariable("PROMPT") is not null ? ShellKind.Cmd
        : ShellKind.PowerShell;

    /// <summary>A file's name, which must not look like an option.</summary>
    public static string QuotePath(string path) => Quote(path.StartsWith('-') ? $"./{path}" : path);

    public static string Quote(string word) => Quote(word, UsersShell);

    public static string Quote(string word, ShellKind shell)
    {
        var plain = shell == ShellKind.Posix ? "._-/:" : @"._-/:\";
        return shell switch
        {
            _ when word != "" && word.All(letter => char.IsLetterOrDigit(letter) || plain.Contains(letter)) => word,
            ShellKind.Posix => $"'{word.Replace("'", @"'\''")}'",
            // Both shells of Windows read this alike, so it does not matter if the wrong one was guessed.
            _ when !ReadDifferently().IsMatch(word) => $"\"{word}\"",
            ShellKind.PowerShell => $"'{Apostrophe().Replace(word, "$0$0")}'",
            // cmd expands %NAME% even between quotes.
            _ => string.Join("^%", word.Split('%').Select(part => part == "" ? "" : $"\"{Escaped(part)}\"")),
        };
    }

    private static string Escaped(string text) => BackslashesBeforeQuote().Replace(text, "$0$0").Replace("\"", "\"\"");

    [GeneratedRegex("""[$`"“”„]|\\\z|%[A-Za-z_][\w()]{2,}[%:]""")]
    private static partial Regex ReadDifferently();

    [GeneratedRegex("['‘’‚‛]")]
    private static partial Regex Apostrophe();

    [GeneratedRegex("""\\+(?="|\z)""")]
    private static partial Regex BackslashesBeforeQuote();
}
