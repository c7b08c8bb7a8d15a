using System.Runtime.CompilerServices;
using System.Text;
using AngleSharp.Html;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>HTML's character references: &amp;amp;, &amp;#150;, &amp;copy and the rest.</summary>
internal static class CharacterReferences
{
    public const int LongestName = 32;
    private const int LongestNameWithoutSemicolon = 6;

    // The numbers 128 to 159 mean what they do in Windows-1252.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>Decodes what starts with the ampersand at the start of the text. An ampersand that starts nothing stays.</summary>
    public static (int Read, int Written) Decode(ReadOnlySpan<char> text, bool inAttribute, Span<char> output)
    {
        if (text.StartsWith("&#") && ReadNumber(text, out var digitsEnd) is { } character)
        {
            return (digitsEnd, character.EncodeToUtf16(output));
        }

        var (length, symbol) = ReadName(text[1..], inAttribute);
        symbol.CopyTo(output);
        return (1 + length, symbol.Length);
    }

    /// <summary>What a name stands for, or null. The name includes its semicolon.</summary>
    public static string? Find(ReadOnlySpan<char> name) => name switch
    {
        "amp;" => "&",
        "lt;" => "<",
        "gt;" => ">",
        "quot;" => "\"",
        "apos;" => "'",
        "nbsp;" => "\u00A0",
        "copy;" => "©",
        "raquo;" => "»",
        "ndash;" => "–",
        "mdash;" => "—",
        _ => FindInFullTable(name.ToString()),
    };

    // Kept apart so that AngleSharp and its table of 2,231 names load only for a page that needs them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? FindInFullTable(string name) => HtmlEntityProvider.Resolver.GetSymbol(name);

    private static (int Length, string Symbol) ReadName(ReadOnlySpan<char> text, bool inAttribute)
    {
        var letters = 0;
        while (letters < text.Length && letters < LongestName && char.IsAsciiLetterOrDigit(text[letters]))
        {
            letters++;
        }

        if (text[letters..].StartsWith(';') && Find(text[..(letters + 1)]) is { } symbol)
        {
            return (letters + 1, symbol);
        }

        for (var length = Math.Min(letters, LongestNameWithoutSemicolon); length >= 2; length--)
        {
            var looksLikeParameter = length < letters || text[length..].StartsWith('=');
            if (!(inAttribute && looksLikeParameter) && Find(text[..length]) is { } oldSymbol)
            {
                return (length, oldSymbol);
            }
        }

        return (0, "&");
    }

    private static Rune? ReadNumber(ReadOnlySpan<char> text, out int end)
    {
        var isHex = text is [_, _, 'x' or 'X', ..];
        var start = isHex ? 3 : 2;
        var value = 0;
        for (end = start; end < text.Length && (isHex ? char.IsAsciiHexDigit(text[end]) : char.IsAsciiDigit(text[end])); end++)
        {
            var digit = char.IsAsciiDigit(text[end]) ? text[end] - '0' : (text[end] | ' ') - 'a' + 10;
            value = Math.Min((value * (isHex ? 16 : 10)) + digit, 0x110000);
        }

        if (end == start)
        {
            return null;
        }

        end += text[end..].StartsWith(';') ? 1 : 0;
        if (value is >= 0x80 and <= 0x9F)
        {
            return new Rune(Windows1252[value - 0x80]);
        }

        return value != 0 && Rune.IsValid(value) ? new Rune(value) : Rune.ReplacementChar;
    }
}
