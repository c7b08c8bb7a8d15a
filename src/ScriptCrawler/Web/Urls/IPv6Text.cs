using System.Buffers.Binary;
using System.Globalization;
using System.Net;

namespace ScriptCrawler.Web.Urls;

/// <summary>IPv6 addresses as URLs write them: in brackets, all hexadecimal, the longest run of zeros left out.</summary>
internal static class IPv6Text
{
    public static string? Normalize(ReadOnlySpan<char> text)
    {
        if (!IsWellFormed(text.ToString()) || !IPAddress.TryParse(text, out var address))
        {
            return null;
        }
        var pieces = address.GetAddressBytes().Chunk(2)
            .Select(piece => BinaryPrimitives.ReadUInt16BigEndian(piece).ToString("x", CultureInfo.InvariantCulture))
            .ToArray();
        for (var length = pieces.Length; length > 1; length--)
        {
            var start = pieces.AsSpan().IndexOf(Enumerable.Repeat("0", length).ToArray());
            if (start >= 0)
            {
                return $"[{string.Join(':', pieces[..start])}::{string.Join(':', pieces[(start + length)..])}]";
            }
        }
        return $"[{string.Join(':', pieces)}]";
    }

    // IPAddress also takes zones, ports, plain IPv4 and leading zeros in an IPv4 tail; URLs do not.
    private static bool IsWellFormed(string text)
    {
        var tail = text[(text.LastIndexOf(':') + 1)..];
        return text.Contains(':')
            && text.All(character => char.IsAsciiHexDigit(character) || character is ':' or '.')
            && (!tail.Contains('.') || IPv4Text.Normalize(tail) == tail);
    }
}
