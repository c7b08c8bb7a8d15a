using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Output;

/// <summary>Numbered rows in columns that fit the terminal.</summary>
internal static class Grid
{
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
        var table = new Table(lines, Screen.Width - Number(0, rows.Count).Length - 1, NarrowestColumn);
        foreach (var (index, line) in lines.Index())
        {
            var text = table.Format(line);
            var number = Number(header is null ? index + 1 : index, rows.Count);
            var isHeader = header is not null && index == 0;
            Screen.WriteOutput(isHeader ? "" : text, isHeader ? new string(' ', number.Length) + text : number, isHeader ? Tone.Strong : Tone.Faint);
        }
        return table.IsCut;
    }

    public static void WriteWhole(IReadOnlyList<string[]> rows, string[]? header)
    {
        foreach (var (index, row) in rows.Index())
        {
            var cells = header is null ? row : header.Zip(row, (name, cell) => $"{name}: {cell}");
            Screen.WriteOutput(string.Join(Table.Gap, cells), ShellOutput.IsForPerson ? Number(index + 1, rows.Count) : "", Tone.Faint);
        }
    }

    private static string Number(int number, int most) => $"{number}".PadLeft(Math.Max(2, $"{most}".Length)) + Table.Gap;

    /// <summary>A match of white space alone is a common surprise, so it is named.</summary>
    private static string OneLine(string cell, bool isAlone) => TerminalText.Clean(Wording.Shortened(cell.Squish(), LongestCell)) switch
    {
        "" when isAlone => cell.Length == 0 ? "(empty)" : "(white space)",
        var line => line,
    };
}
