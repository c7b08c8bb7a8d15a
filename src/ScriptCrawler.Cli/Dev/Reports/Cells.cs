using System.Globalization;
using System.Text;
using ScriptCrawler.Cli.Dev.Sampling;
using ScriptCrawler.Web;
using Spectre.Console;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>Fits scraped text into a number of a terminal's columns.</summary>
internal static class Cells
{
    // More than any terminal shows; the rest of a long text is not looked at.
    private const int LongestRead = 1000;
    private const int LeadIn = 15;

    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    /// <summary>One line, with line breaks and tabs spelled out, that ends in "…" if it is cut.</summary>
    public static string Fit(string text, int width)
    {
        text = TerminalText.Clean(text[..Math.Min(text.Length, LongestRead)].Replace("\r", @"\r").Replace("\n", @"\n").Replace("\t", @"\t"));
        if (text.Length <= 2 * width && WidthOf(text) <= width)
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

    /// <summary>Both values, from just before the place where they part if that would be out of sight.</summary>
    public static (string Before, string After) Contrast(FieldValue? before, FieldValue? after, int width)
    {
        var (old, fresh) = (before?.Text ?? "", after?.Text ?? "");
        var same = old.AsSpan().CommonPrefixLength(fresh);
        var start = same > Math.Max(width / 3, LeadIn) && Math.Max(WidthOf(old), WidthOf(fresh)) > width - 2 ? same - LeadIn : 0;
        start -= start > 0 && char.IsLowSurrogate(old[start]) ? 1 : 0;
        return (Quoted(before, start, width), Quoted(after, start, width));
    }

    private static string Quoted(FieldValue? value, int start, int width)
    {
        if (value is null)
        {
            return "(no such field)";
        }
        // A difference must show even if it is in a character that does not.
        var visible = string.Concat(value.Text.Skip(start).Take(LongestRead).Select(letter => IsHidden(letter) ? $@"\u{(int)letter:x4}" : $"{letter}"));
        var text = Fit((start > 0 ? "…" : "") + visible, width - 2);
        return value.IsString ? $"\"{text}\"" : text;
    }

    private static bool IsHidden(char letter) => letter is not (' ' or '\n' or '\r' or '\t')
        && (char.IsWhiteSpace(letter) || char.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format);
}
