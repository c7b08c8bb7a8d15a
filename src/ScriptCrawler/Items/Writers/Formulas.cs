using System.Globalization;

namespace ScriptCrawler.Items.Writers;

/// <summary>Keeps scraped text in a CSV file from being run as a formula.</summary>
internal static class Formulas
{
    /// <summary>Puts an apostrophe before text that a spreadsheet would run. Text that is a number is left alone.</summary>
    public static string Neutralise(string text) => WouldRun(text) ? "'" + text : text;

    private static bool WouldRun(string text)
    {
        if (text.StartsWith('\t') || text.StartsWith('\r'))
        {
            return true;
        }
        var start = 0;
        while (start < text.Length && (char.IsWhiteSpace(text[start]) || char.IsControl(text[start]) || text[start] is '\uFEFF' or '\u200B'))
        {
            start++;
        }
        return start < text.Length && text[start] switch
        {
            '=' or '@' or '＝' or '＠' or '＋' or '－' => true,
            '+' or '-' => !IsNumber(text),
            _ => false,
        };
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number);
}
