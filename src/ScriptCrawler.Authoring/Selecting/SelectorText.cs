using System.Text;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>Writes a page's names and text into selectors, whatever characters they hold.</summary>
internal static class SelectorText
{
    public static string CssName(string name)
    {
        var written = new StringBuilder();
        foreach (var (index, letter) in name.Index())
        {
            var isLeadingDigit = char.IsAsciiDigit(letter) && (index == 0 || (index == 1 && name[0] == '-'));
            written.Append(isLeadingDigit || char.IsControl(letter) ? $"\\{(int)letter:x6}"
                : char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or > '\u007F' ? $"{letter}"
                : $"\\{letter}");
        }
        return written.ToString();
    }

    public static string CssString(string text) => $"'{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("'", "\\'", StringComparison.Ordinal)}'";

    /// <summary>XPath has no escapes, so text with both kinds of quote is put together from pieces.</summary>
    public static string XPathString(string text) =>
        !text.Contains('\'') ? $"'{text}'"
        : !text.Contains('"') ? $"\"{text}\""
        : $"concat('{text.Replace("'", "', \"'\", '", StringComparison.Ordinal)}')";
}
