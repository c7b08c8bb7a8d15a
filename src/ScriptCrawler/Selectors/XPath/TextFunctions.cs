using System.Text;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>XPath counts characters, not UTF-16 units, so these never split a surrogate pair.</summary>
internal static class TextFunctions
{
    public static double Round(double number) => Math.CopySign(Math.Floor(number + 0.5), number);

    public static (string Before, string After) Split(string text, string separator)
    {
        var at = text.IndexOf(separator, StringComparison.Ordinal);
        return at < 0 ? ("", "") : (text[..at], text[(at + separator.Length)..]);
    }

    public static string Substring(string text, double start, double? length)
    {
        var first = Round(start);
        var end = length is { } count ? first + Round(count) : double.PositiveInfinity;
        var part = new StringBuilder();
        var (position, offset) = (1, 0);
        foreach (var character in text.EnumerateRunes())
        {
            if (position >= first && position < end)
            {
                part.Append(text, offset, character.Utf16SequenceLength);
            }

            position++;
            offset += character.Utf16SequenceLength;
        }

        return part.ToString();
    }

    public static string Translate(string text, string from, string to)
    {
        Rune[] sources = [.. from.EnumerateRunes()];
        Rune[] targets = [.. to.EnumerateRunes()];
        var translated = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var character in text.EnumerateRunes())
        {
            var index = Array.IndexOf(sources, character);
            if (index < targets.Length)
            {
                translated.Append(units[..(index < 0 ? character : targets[index]).EncodeToUtf16(units)]);
            }
        }

        return translated.ToString();
    }
}
