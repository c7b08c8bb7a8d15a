using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Cli.Shell.Output;

/// <summary>Writes results: numbered and cut to fit for a person; plain, whole and one a line for a pipe.</summary>
internal sealed class ShellOutput
{
    private const string HintLabel = "hint: ";
    private const int MostTextLines = 40;
    private const int MostTextLength = 3000;
    private Action? repeatWhole;

    public static bool IsForPerson { get; } = !Console.IsInputRedirected && !Console.IsOutputRedirected;

    /// <summary>As many as stay in sight above the prompt and its list.</summary>
    private static int MostRows => Math.Clamp(Console.WindowHeight - 11, 10, 20);

    public static void Note(string text) => Screen.WriteError("", text, Tone.Faint);

    /// <summary>Prose is wrapped between words. An indented line is a query, and stays whole so that it can be copied.</summary>
    public static void Hint(string text)
    {
        var lines = text.Split('\n').SelectMany(line => line.StartsWith(' ') || !IsForPerson ? [line.TrimStart()] : Wording.Wrapped(line, Screen.Width - HintLabel.Length - 1));
        Screen.WriteError(string.Join("\n" + new string(' ', HintLabel.Length), lines), HintLabel, Tone.Caution);
    }

    public static void Error(string text) => Screen.WriteError(text, "error: ", Tone.Bad);

    public static void Item(string json) => Screen.WriteOutput(json, IsForPerson ? "item " : "", Tone.Good);

    public void Matches(Selection matches) =>
        Rows([.. matches.Select(match => new[] { match.Get() })], matches.Count == 0 ? "No match." : Wording.Count(matches.Count, "match", "matches"));

    /// <param name="count">Says how many rows there are, and of what.</param>
    public void Rows(IReadOnlyList<string[]> rows, string count, string[]? header = null)
    {
        repeatWhole = () => Grid.WriteWhole(rows, header);
        if (IsForPerson)
        {
            var wasCut = Grid.Write([.. rows.Take(MostRows)], header);
            Note(count + (rows.Count > MostRows ? $"; type all for the other {rows.Count - MostRows:N0}" : wasCut ? "; type all for the whole text" : ""));
        }
        else if (rows.Count == 0)
        {
            Note(count);
        }
        else
        {
            Screen.WriteOutput(string.Join('\n', rows.Select(row => string.Join('\t', row.Select(cell => cell.ReplaceLineEndings(" "))))));
        }
    }

    public void Text(string text)
    {
        repeatWhole = () => Screen.WriteOutput(text);
        var shown = IsForPerson ? Wording.Shortened(string.Join('\n', text.Split('\n').Take(MostTextLines)), MostTextLength) : text;
        Screen.WriteOutput(shown, IsForPerson && text.Length == 0 ? "(empty text)" : "", Tone.Faint);
        if (shown != text)
        {
            Note($"{Wording.Count(text.Length, "character")}; type all for the rest");
        }
    }

    public void RepeatWhole() => (repeatWhole ?? (() => Note("There is no answer to repeat yet.")))();
}
