using System.Text;
using AnyAscii;

namespace ScriptCrawler.Selectors;

/// <summary>Tidies scraped text.</summary>
public static class TextExtensions
{
    /// <summary>Trims the text and turns each run of white space, no-break spaces included, into one space. Null gives "".</summary>
    public static string Squish(this string? text)
    {
        var squished = new StringBuilder(text?.Length ?? 0);
        var afterSpace = false;
        foreach (var character in text.AsSpan().Trim())
        {
            var isSpace = char.IsWhiteSpace(character);
            if (!isSpace || !afterSpace)
            {
                squished.Append(isSpace ? ' ' : character);
            }

            afterSpace = isSpace;
        }

        return squished.ToString();
    }

    /// <summary>The nearest ASCII spelling: “café” becomes "cafe". Null gives "".</summary>
    public static string ToAscii(this string? text) => text is null || Ascii.IsValid(text) ? text ?? "" : text.Transliterate();

    /// <summary>Cuts the text every <paramref name="maxLength"/> characters, or one sooner to keep a surrogate pair whole. "" has no chunks.</summary>
    public static IReadOnlyList<string> Chunks(this string? text, int maxLength)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxLength, 1);
        var chunks = new List<string>();
        for (var rest = text.AsSpan(); !rest.IsEmpty; rest = rest[chunks[^1].Length..])
        {
            var length = Math.Min(maxLength, rest.Length);
            if (length < rest.Length && char.IsSurrogatePair(rest[length - 1], rest[length]))
            {
                length += length > 1 ? -1 : 1;
            }

            chunks.Add(rest[..length].ToString());
        }

        return chunks;
    }
}
