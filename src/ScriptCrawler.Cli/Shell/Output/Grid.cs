using PrettyPrompt.Rendering;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Output;

/// <summary>Numbered rows in columns that fit the terminal.</summary>
internal static class Grid
{
    private const string Gap = "  ";
    private const int NarrowestColumn = 6;
    private const int LongestCell = 1000;

    /// <returns>Whether anything was cut.</returns>
    public static bool Write(IReadOnlyList<string[]> rows, string[]? header)
    {
        if (rows.Count == 0)
        {
            return false;
        }
        var lines = (header is null ? rows : rows.Prepend(header)).Select(row => Array.ConvertAll(row, cell => OneLine(cell, isAlone: row.Length == 1))).ToList();
        var natural = Enumerable.Range(0, lines[0].Length).Select(column => lines.Max(line => UnicodeWidth.GetWidth(line[column]))).ToArray();
        var room = Screen.Width - Number(0, rows.Count).Length - 1;
        var widths = Fit(natural, room);
        foreach (var (index, line) in lines.Index())
        {
            var text = Cut(string.Join(Gap, line.Select((cell, column) => Pad(Cut(cell, widths[column]), widths[column]))).TrimEnd(), room);
            var number = Number(header is null ? index + 1 : index, rows.Count);
            var isHeader = header is not null && index == 0;
            Screen.WriteOutput(isHeader ? "" : text, isHeader ? new string(' ', number.Length) + text : number, isHeader ? Tone.Strong : Tone.Faint);
        }
        return !widths.SequenceEqual(natural);
    }

    public static void WriteWhole(IReadOnlyList<string[]> rows, string[]? header)
    {
        foreach (var (index, row) in rows.Index())
        {
            var cells = header is null ? row : header.Zip(row, (name, cell) => $"{name}: {cell}");
            Screen.WriteOutput(string.Join(Gap, cells), ShellOutput.IsForPerson ? Number(index + 1, rows.Count) : "", Tone.Faint);
        }
    }

    private static string Number(int number, int most) => $"{number}".PadLeft(Math.Max(2, $"{most}".Length)) + Gap;

    /// <summary>A match of white space alone is a common surprise, so it is named.</summary>
    private static string OneLine(string cell, bool isAlone) => TerminalText.Clean(Wording.Shortened(cell.Squish(), LongestCell)) switch
    {
        "" when isAlone => cell.Length == 0 ? "(empty)" : "(white space)",
        var line => line,
    };

    /// <summary>The widest columns give way first.</summary>
    private static int[] Fit(int[] natural, int room)
    {
        var limit = Math.Min(natural.DefaultIfEmpty().Max(), room);
        while (limit > NarrowestColumn && natural.Sum(width => Math.Min(width, limit) + Gap.Length) - Gap.Length > room)
        {
            limit--;
        }
        return Array.ConvertAll(natural, width => Math.Min(width, limit));
    }

    private static string Cut(string text, int width) =>
        UnicodeWidth.GetWidth(text) <= width ? text : text[..UnicodeWidth.GetLengthThatFits(text, width - 1)] + "…";

    private static string Pad(string text, int width) => text + new string(' ', Math.Max(0, width - UnicodeWidth.GetWidth(text)));
}
