using System.Globalization;
using System.Text;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>CSS's names, strings and an+b, with their escapes.</summary>
internal static class CssTokens
{
    private const int MostHexDigits = 6;

    /// <summary>The name that comes next, or null. Unlike a browser's, it may start with a digit, as many ids do.</summary>
    public static string? ReadName(this QueryText text)
    {
        var name = new StringBuilder();
        while (char.IsAsciiLetterOrDigit(text.Next) || text.Next is '-' or '_' or '\\' or > '\u007F')
        {
            ReadCharacter(text, name);
        }

        return name.Length == 0 ? null : name.ToString();
    }

    public static string ReadStringOrName(this QueryText text)
    {
        text.SkipSpace();
        var (start, quote) = (text.Position, text.Next);
        if (quote is not ('"' or '\''))
        {
            return text.ReadName() ?? throw text.Expected("a word or a quoted text");
        }

        var value = new StringBuilder();
        text.Position++;
        while (text.Next != quote)
        {
            if (text.AtEnd)
            {
                throw text.Error("this quote is never closed", start);
            }

            if (!text.Take("\\\n"))
            {
                ReadCharacter(text, value);
            }
        }

        text.Position++;
        return value.ToString();
    }

    public static (long Step, long Offset) ReadNth(this QueryText text)
    {
        text.SkipSpace();
        if (TakeWord(text, "odd"))
        {
            return (2, 1);
        }

        if (TakeWord(text, "even"))
        {
            return (2, 0);
        }

        var sign = ReadSign(text) ?? 1;
        var number = ReadNumber(text);
        if (!TakeWord(text, "n"))
        {
            return (0, sign * (number ?? throw text.Expected("a position such as 2, odd or 3n+1")));
        }

        text.SkipSpace();
        var offsetSign = ReadSign(text);
        text.SkipSpace();
        return (sign * (number ?? 1), offsetSign is null ? 0 : offsetSign.Value * (ReadNumber(text) ?? throw text.Expected("a number")));
    }

    private static bool TakeWord(QueryText text, string word)
    {
        var isNext = text.Rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        text.Position += isNext ? word.Length : 0;
        return isNext;
    }

    private static int? ReadSign(QueryText text) => text.Take("-") ? -1 : text.Take("+") ? 1 : null;

    private static long? ReadNumber(QueryText text)
    {
        long? number = null;
        for (; char.IsAsciiDigit(text.Next); text.Position++)
        {
            number = Math.Min(((number ?? 0) * 10) + text.Next - '0', int.MaxValue);
        }

        return number;
    }

    private static void ReadCharacter(QueryText text, StringBuilder output)
    {
        if (!text.Take("\\") || !char.IsAsciiHexDigit(text.Next))
        {
            output.Append(text.AtEnd ? throw text.Expected("an escaped character") : text.Next);
            text.Position++;
            return;
        }

        var start = text.Position;
        while (char.IsAsciiHexDigit(text.Next) && text.Position - start < MostHexDigits)
        {
            text.Position++;
        }

        var code = int.Parse(text.Since(start), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        output.Append((code != 0 && Rune.IsValid(code) ? new Rune(code) : Rune.ReplacementChar).ToString());
        text.Position += AsciiSpace.Is(text.Next) ? 1 : 0;
    }
}
