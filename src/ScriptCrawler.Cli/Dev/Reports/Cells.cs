using System.Globalization;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>Shows scraped values on one line of a report.</summary>
internal static class Cells
{
    // More than any terminal shows; the rest of a long text is not looked at.
    private const int LongestRead = 1000;
    private const int LeadIn = 15;

    /// <summary>One line, with line breaks and tabs spelled out.</summary>
    public static string OneLine(string text) =>
        TerminalText.Clean(text[..Math.Min(text.Length, LongestRead)].Replace("\r", @"\r").Replace("\n", @"\n").Replace("\t", @"\t"));

    /// <summary>The same, ending in "…" if it is too wide.</summary>
    public static string Fit(string text, int width) => Table.Cut(OneLine(text), width);

    /// <summary>Both values, from just before the place where they part if that would be out of sight.</summary>
    public static (string Before, string After) Contrast(FieldValue? before, FieldValue? after, int width)
    {
        var (old, fresh) = (before?.Text ?? "", after?.Text ?? "");
        var same = old.AsSpan().CommonPrefixLength(fresh);
        var start = same > Math.Max(width / 3, LeadIn) && Math.Max(Table.WidthOf(old), Table.WidthOf(fresh)) > width - 2 ? same - LeadIn : 0;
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
