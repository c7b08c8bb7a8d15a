using System.Buffers;
using System.Globalization;
using System.Text;

namespace ScriptCrawler.Web.Urls;

/// <summary>The URL standard's escaping. Each set holds the characters that a part of a URL keeps as they are.</summary>
internal static class PercentEncoding
{
    private const string Everywhere = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!$%&()*+,-._~";
    private const string HexDigits = "0123456789ABCDEF";

    public static readonly SearchValues<char> UserInfo = SearchValues.Create(Everywhere + "'");
    public static readonly SearchValues<char> Path = SearchValues.Create(Everywhere + "'/:;=@[]|");
    public static readonly SearchValues<char> Query = SearchValues.Create(Everywhere + "/:;=?@[\\]^`{|}");
    public static readonly SearchValues<char> Fragment = SearchValues.Create(Everywhere + "#'/:;=?@[\\]^{|}");

    public static void Append(ref UrlBuffer output, scoped ReadOnlySpan<char> text, SearchValues<char> kept)
    {
        Span<byte> utf8 = stackalloc byte[4];
        while (text.IndexOfAnyExcept(kept) is var plain and >= 0)
        {
            output.Append(text[..plain]);
            Rune.DecodeFromUtf16(text[plain..], out var rune, out var length);
            Append(ref output, utf8[..rune.EncodeToUtf8(utf8)], kept);
            text = text[(plain + length)..];
        }
        output.Append(text);
    }

    /// <summary>Appends a query in its page's encoding. A character which that lacks is sent as an escaped "&amp;#N;".</summary>
    public static void AppendQuery(ref UrlBuffer output, scoped ReadOnlySpan<char> text, Encoding? encoding)
    {
        if (encoding is null || Ascii.IsValid(text) || Charsets.ForOutput(encoding) is UTF8Encoding)
        {
            Append(ref output, text, Query);
            return;
        }
        // Characters are encoded in runs, because ISO-2022-JP has state.
        var run = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.IsAscii || CanEncode(encoding, rune.ToString()))
            {
                run.Append(rune.ToString());
                continue;
            }
            Append(ref output, encoding.GetBytes(run.ToString()), Query);
            output.Append(string.Create(CultureInfo.InvariantCulture, $"%26%23{rune.Value}%3B"));
            run.Clear();
        }
        Append(ref output, encoding.GetBytes(run.ToString()), Query);
    }

    public static void Append(ref UrlBuffer output, scoped ReadOnlySpan<byte> bytes, SearchValues<char> kept)
    {
        foreach (var value in bytes)
        {
            if (kept.Contains((char)value))
            {
                output.Append((char)value);
            }
            else
            {
                output.Append(['%', HexDigits[value >> 4], HexDigits[value & 15]]);
            }
        }
    }

    /// <summary>The bytes that escaped text stands for. A "%" that starts no escape stays.</summary>
    public static byte[] Decode(ReadOnlySpan<char> text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        var length = 0;
        for (var at = 0; at < bytes.Length; at++)
        {
            var isEscape = bytes[at] == '%' && at + 2 < bytes.Length && char.IsAsciiHexDigit((char)bytes[at + 1]) && char.IsAsciiHexDigit((char)bytes[at + 2]);
            bytes[length++] = isEscape ? byte.Parse(bytes.AsSpan(at + 1, 2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture) : bytes[at];
            at += isEscape ? 2 : 0;
        }
        return bytes[..length];
    }

    public static bool StartsWithEscape(ReadOnlySpan<char> text) =>
        text is ['%', var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low);

    private static bool CanEncode(Encoding encoding, string character) => encoding.GetString(encoding.GetBytes(character)) == character;
}
