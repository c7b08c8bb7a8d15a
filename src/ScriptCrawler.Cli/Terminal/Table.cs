using System.Globalization;
using System.Text;
using Spectre.Console;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>Lays out cells of one line each in columns that fit a width. The widest columns are cut first, then the last are left out.</summary>
internal sealed class Table
{
    public const string Gap = "  ";
    private readonly int[] widths;

    /// <param name="narrowest">No column is cut to less than this to make room for another.</param>
    public Table(IReadOnlyList<string[]> rows, int room, int narrowest)
    {
        int[] wanted = [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => WidthOf(row[column])))];
        int[] Capped(int count, int cap) => [.. wanted.Take(count).Select(width => Math.Min(width, cap))];
        bool Fits(int[] columns) => columns.Sum() + (Gap.Length * (columns.Length - 1)) <= room;
        var (count, cap) = (Math.Min(wanted.Length, Math.Max(room, 1)), room);
        while (count > 1 && !Fits(Capped(count, narrowest)))
        {
            count--;
        }
        while (!Fits(Capped(count, cap)))
        {
            cap--;
        }
        widths = Capped(count, cap);
        IsCut = !widths.SequenceEqual(wanted);
    }

    /// <summary>How many columns there is room for.</summary>
    public int Columns => widths.Length;

    public bool IsCut { get; }

    /// <summary>The line to draw under the header.</summary>
    public string Rule => string.Join(Gap, widths.Select(width => new string('─', width)));

    /// <summary>How many of a terminal's columns the text takes.</summary>
    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    /// <summary>The text, ending in "…" if it is too wide.</summary>
    public static string Cut(string text, int width)
    {
        if (WidthOf(text) <= width)
        {
            return text;
        }
        var (end, used) = (0, 1);
        while (end < text.Length && StringInfo.GetNextTextElement(text, end) is var letter && (used += WidthOf(letter)) <= width)
        {
            end += letter.Length;
        }
        return end == text.Length ? text : $"{text.AsSpan(0, end)}…";
    }

    public string Format(string[] row) => string.Join(Gap, widths.Select((width, column) =>
    {
        var text = Cut(row[column], width);
        return text + new string(' ', Math.Max(width - WidthOf(text), 0));
    })).TrimEnd();
}
