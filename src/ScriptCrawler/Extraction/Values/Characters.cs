using System.Globalization;

namespace ScriptCrawler.Extraction.Values;

/// <summary>What the readers of numbers and dates ask of a text. Any position may be asked about, also one outside the text.</summary>
internal static class Characters
{
    /// <summary>The character, with full-width forms and the digits of other scripts as ASCII; NUL outside the text.</summary>
    public static char At(this ReadOnlySpan<char> text, int position) => (uint)position >= text.Length ? '\0' : text[position] switch
    {
        < '\u0660' and var plain => plain,
        >= '！' and <= '～' and var wide => (char)(wide - '！' + '!'),
        var other => char.IsDigit(other) ? (char)('0' + CharUnicodeInfo.GetDecimalDigitValue(other)) : other,
    };

    public static bool HasDigitAt(this ReadOnlySpan<char> text, int position) => (uint)position < text.Length && char.IsDigit(text[position]);

    public static int CountDigits(this ReadOnlySpan<char> text, int start)
    {
        var end = start;
        while (text.HasDigitAt(end))
        {
            end++;
        }

        return end - start;
    }

    /// <summary>The value of at most nine digits.</summary>
    public static int ValueOf(this ReadOnlySpan<char> text, int start, int length)
    {
        var value = 0;
        for (var position = start; position < start + length; position++)
        {
            value = (value * 10) + (text.At(position) - '0');
        }

        return value;
    }

    /// <summary>The position after any white space and direction marks.</summary>
    public static int SkipSpace(this ReadOnlySpan<char> text, int position)
    {
        while (char.IsWhiteSpace(text.At(position)) || IsDirectionMark(text.At(position)))
        {
            position++;
        }

        return position;
    }

    public static int SkipDirectionMarks(this ReadOnlySpan<char> text, int position)
    {
        while (IsDirectionMark(text.At(position)))
        {
            position++;
        }

        return position;
    }

    /// <summary>One of the invisible marks that Arabic and Hebrew text has around signs and separators.</summary>
    public static bool IsDirectionMark(char character) => character is '\u200E' or '\u200F' or '\u061C';
}
