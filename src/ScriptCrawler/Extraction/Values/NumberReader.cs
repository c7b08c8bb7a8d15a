using System.Globalization;
using System.Text;

namespace ScriptCrawler.Extraction.Values;

/// <summary>Finds the first number in a text, however its digits are grouped. It never throws.</summary>
internal static class NumberReader
{
    private const char ArabicDecimalMark = '\u066B';
    private const char ArabicGroupMark = '\u066C';

    /// <summary>The first number; null if there is none, or if it is too large for a decimal.</summary>
    /// <param name="culture">Decides only what the digits leave open: whether the mark in 1.299 or 1,299 is a decimal one.</param>
    public static NumberMatch? Find(ReadOnlySpan<char> text, CultureInfo? culture)
    {
        for (var start = 0; start < text.Length; start++)
        {
            if (!char.IsDigit(text[start]))
            {
                continue;
            }

            if (text.At(start - 1) == '.' && CanPrecedeBareFraction(text.At(start - 2)) && !IsDottedCode(text, start))
            {
                return Read(text, start - 1, start - 1, start + text.CountDigits(start));
            }

            var wholeEnd = EndOfWholePart(text, start, culture);
            if (!IsDottedCode(text, wholeEnd + 1) || text.At(wholeEnd) != '.')
            {
                return Read(text, start, wholeEnd, EndOfFraction(text, start, wholeEnd));
            }

            // 15.08.2017 and 1.2.3 are not numbers, and neither is any part of them.
            while (text.HasDigitAt(start + 1) || text.At(start + 1) == '.')
            {
                start++;
            }
        }

        return null;
    }

    // "$.75" is a fraction, but "Rs.75" and "No.5" are not.
    private static bool CanPrecedeBareFraction(char character) =>
        character is '\0' or '(' or '+' or '=' or '<' or '>' || char.IsWhiteSpace(character) || IsMinus(character) || IsCurrency(character);

    private static bool IsDottedCode(ReadOnlySpan<char> text, int afterDot) => IsMarkAndDigitAfter(text, afterDot, '.');

    private static bool IsMarkAndDigitAfter(ReadOnlySpan<char> text, int digits, char mark) =>
        text.CountDigits(digits) is > 0 and var count && text.At(digits + count) == mark && text.HasDigitAt(digits + count + 1);

    private static int EndOfWholePart(ReadOnlySpan<char> text, int start, CultureInfo? culture)
    {
        var firstEnd = start + text.CountDigits(start);
        var mark = GroupMarkAt(text, firstEnd);
        if (mark == '\0' || text.At(start) == '0')
        {
            return firstEnd;
        }

        // India groups by two before the last three digits: 12,34,567.
        var end = firstEnd;
        while (mark == ',' && firstEnd - start <= 2 && text.At(end) == ',' && text.CountDigits(end + 1) == 2)
        {
            end += 3;
        }

        var pairsEnd = end;
        while (GroupMarkAt(text, end) == mark && text.CountDigits(end + 1) == 3)
        {
            end += 4;
        }

        var isShort = firstEnd - start <= 3;
        var isLone = end == firstEnd + 4 && !(IsDecimalMark(text.At(end)) && text.HasDigitAt(end + 1));
        var isGrouped = end > pairsEnd && mark switch
        {
            '.' or ',' when isLone => culture is null || (isShort && !IsDecimalMarkOf(culture, mark)),

            // A longer group after them makes it a telephone number: 555 123 4567.
            ' ' => isShort && !(GroupMarkAt(text, end) == ' ' && text.CountDigits(end + 1) > 3),

            // The same mark may come once more before cents, as in 1.299.00, but not as in 192.168.1.1.
            '.' when text.At(end) == '.' && text.HasDigitAt(end + 1) => isShort && text.CountDigits(end + 1) == 2,
            _ => isShort,
        };
        return isGrouped ? end : firstEnd;
    }

    private static int EndOfFraction(ReadOnlySpan<char> text, int start, int wholeEnd)
    {
        var mark = text.At(wholeEnd);
        if (IsDecimalMark(mark) && text.HasDigitAt(wholeEnd + 1))
        {
            var isList = mark == ',' && IsMarkAndDigitAfter(text, wholeEnd + 1, ',');
            return isList ? wholeEnd : wholeEnd + 1 + text.CountDigits(wholeEnd + 1);
        }

        // Shops set the cents in an element of their own, which gives "19, 99 €", "$19. 99" and "19€99".
        var euro = text.SkipSpace(wholeEnd);
        var hasEuro = text.At(euro) == '€';
        var cents = text.SkipSpace(hasEuro ? euro + 1 : wholeEnd + 1);
        if (!(hasEuro || IsDecimalMark(mark)) || text.CountDigits(cents) != 2)
        {
            return wholeEnd;
        }

        var next = text.SkipSpace(cents + 2);
        var isPrice = hasEuro
            ? next == text.Length || (cents == wholeEnd + 1 && !IsCurrency(text.At(next)) && !IsDecimalMark(text.At(next)))
            : IsCurrency(text.At(next)) || (next == text.Length && text[..start].TrimEnd() is [.., var before] && IsCurrency(before));
        return isPrice ? cents + 2 : wholeEnd;
    }

    private static NumberMatch? Read(ReadOnlySpan<char> text, int start, int wholeEnd, int end)
    {
        var minus = FindMinus(text, start);
        var plain = new StringBuilder(minus < start ? "-0" : "0");
        for (var position = start; position < end; position++)
        {
            if (position == wholeEnd || text.HasDigitAt(position))
            {
                plain.Append(position == wholeEnd ? '.' : text.At(position));
            }
        }

        // A bare "12E3" is more often a product's code than 12000.
        var exponent = text.At(end + 1) is '+' or '-' ? end + 2 : end + 1;
        if (text.At(end) is 'e' or 'E' && (end > wholeEnd || exponent > end + 1 || text.At(end) == 'e')
            && text.CountDigits(exponent) is > 0 and <= 3 and var count && !char.IsLetter(text.At(exponent + count)))
        {
            for (; end < exponent + count; end++)
            {
                plain.Append(text.At(end));
            }
        }

        return decimal.TryParse(plain.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? new NumberMatch(value, minus, end - minus) : null;
    }

    /// <summary>Where the minus of "-5", "-$5" or "-R$ 5" is, or else the start. A dash that joins words or stands apart is none.</summary>
    private static int FindMinus(ReadOnlySpan<char> text, int start)
    {
        var sign = start - 1;
        while (Characters.IsDirectionMark(text.At(sign)))
        {
            sign--;
        }

        var beforeSpace = char.IsWhiteSpace(text.At(sign)) ? sign - 1 : sign;
        if (IsCurrency(text.At(beforeSpace)))
        {
            sign = beforeSpace - 1;
            while (char.IsAsciiLetterUpper(text.At(sign)) && beforeSpace - sign <= 3)
            {
                sign--;
            }
        }
        else if (text.At(beforeSpace) == '\u2212')
        {
            sign = beforeSpace;
        }

        var before = text.At(sign - 1);
        var joins = text.At(sign) != '\u2212' && (char.IsLetterOrDigit(before) || IsMinus(before)) && char.GetUnicodeCategory(before) != UnicodeCategory.OtherLetter;
        return IsMinus(text.At(sign)) && !joins ? sign : start;
    }

    private static char GroupMarkAt(ReadOnlySpan<char> text, int position) => text.At(position) switch
    {
        ' ' or '\u00A0' or '\u2007' or '\u2009' or '\u202F' => ' ',
        '\'' or '’' or 'ʼ' or ArabicGroupMark or '،' or '⹁' => '\'',
        '.' => '.',
        ',' => ',',
        _ => '\0',
    };

    private static bool IsDecimalMark(char character) => character is '.' or ',' or ArabicDecimalMark;

    // Cultures with a mark of their own script use the point with Western digits.
    private static bool IsDecimalMarkOf(CultureInfo culture, char mark) => mark == (culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.');

    private static bool IsMinus(char character) => character is '-' or '\u2212' or '\u2013' or '\u2011';

    private static bool IsCurrency(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol;
}
