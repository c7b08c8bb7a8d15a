using System.Globalization;

namespace ScriptCrawler.Web.Decoding.Guessing;

/// <summary>Measures how much decoded text looks as if it had been read in the wrong encoding.</summary>
internal static class MojibakeScore
{
    private const string WithinWords = "’‘´–—…·•×\u00A0\u00AD";
    private const string BesideWords = "«»“”„‚‹›¡¿°®™©²€£¥§†،؛؟";

    /// <summary>The penalty per non-ASCII character: near 0 for real words.</summary>
    public static double Of(string words)
    {
        var (faults, count) = (0, 0);
        for (var at = 0; at < words.Length; at++)
        {
            if (!char.IsAscii(words[at]))
            {
                count++;
                faults += FaultsAt(words, at);
            }
        }
        return faults / (double)Math.Max(count, 1);
    }

    /// <summary>How unlikely a character is between its neighbours, from 0 to 2.</summary>
    public static int FaultsAt(string words, int at)
    {
        var (before, character, after) = (at > 0 ? words[at - 1] : ' ', words[at], at + 1 < words.Length ? words[at + 1] : ' ');
        var category = char.GetUnicodeCategory(character);
        if (category is UnicodeCategory.Control or UnicodeCategory.PrivateUse || character == '\uFFFD')
        {
            return 2;
        }
        var isUnlikely = char.IsLetter(character)
            ? IsUnlikelyLetter(before, character, after)
            : category != UnicodeCategory.NonSpacingMark && character is not (>= '\u3000' and <= '\u30FF' or >= '\uFF00') && IsUnlikelySymbol(before, character, after);
        return isUnlikely ? 1 : 0;
    }

    private static bool IsUnlikelyLetter(char before, char letter, char after)
    {
        var changesCase = char.IsUpper(letter) ? char.IsLower(before) : char.IsLower(letter) && char.IsUpper(after);
        // Greek, Cyrillic, Hebrew, Arabic and Thai lie in this range.
        var mixesAlphabets = letter is >= '\u0370' and < '\u1E00' && (char.IsAsciiLetter(before) || char.IsAsciiLetter(after));
        var isAllAccents = IsAccentedLatin(letter) && IsAccentedLatin(before) && IsAccentedLatin(after);
        var standsForCurrency = IsAccentedLatin(letter) && (char.IsAsciiDigit(before) || char.IsAsciiDigit(after));
        return changesCase || mixesAlphabets || isAllAccents || standsForCurrency;
    }

    private static bool IsUnlikelySymbol(char before, char symbol, char after)
    {
        if (WithinWords.Contains(symbol))
        {
            // An apostrophe before a Greek word is a capital alpha with its accent.
            return symbol == '’' && before == ' ' && after > '\u0370' && char.IsLetter(after);
        }
        var isUnit = before == 'm' && symbol == '³';
        return BesideWords.Contains(symbol) || isUnit ? char.IsLetter(before) && char.IsLetter(after) : char.IsLetter(before) || char.IsLetter(after);
    }

    private static bool IsAccentedLatin(char letter) => letter is >= '\u00C0' and < '\u0250' && char.IsLetter(letter);
}
