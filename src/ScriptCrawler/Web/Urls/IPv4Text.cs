using System.Globalization;

namespace ScriptCrawler.Web.Urls;

/// <summary>IPv4 addresses in every form that browsers read: "127.1", "0x7f.0.0.1", "2130706433". Input is lower case.</summary>
internal static class IPv4Text
{
    private const long TooLarge = 1L << 32;

    /// <summary>Whether the host must be an address, because its last label is a number.</summary>
    public static bool EndsInNumber(ReadOnlySpan<char> host)
    {
        host = WithoutFinalDot(host);
        var last = host[(host.LastIndexOf('.') + 1)..];
        return last is [>= '0' and <= '9', ..] && (!last.ContainsAnyExceptInRange('0', '9') || ParseNumber(last) >= 0);
    }

    public static string? Normalize(ReadOnlySpan<char> host)
    {
        host = WithoutFinalDot(host);
        var (address, bitsLeft) = (0L, 32);
        while (true)
        {
            // The last number fills all the bytes that are left.
            var dot = host.IndexOf('.');
            var bits = dot < 0 ? bitsLeft : 8;
            var number = ParseNumber(dot < 0 ? host : host[..dot]);
            if (bitsLeft == 0 || number < 0 || number >= 1L << bits)
            {
                return null;
            }
            bitsLeft -= bits;
            address |= number << bitsLeft;
            if (dot < 0)
            {
                return string.Create(CultureInfo.InvariantCulture, $"{address >> 24}.{(byte)(address >> 16)}.{(byte)(address >> 8)}.{(byte)address}");
            }
            host = host[(dot + 1)..];
        }
    }

    private static ReadOnlySpan<char> WithoutFinalDot(ReadOnlySpan<char> host) => host is [.., '.'] ? host[..^1] : host;

    /// <summary>A decimal, octal or hexadecimal number, or -1.</summary>
    private static long ParseNumber(ReadOnlySpan<char> text)
    {
        var (radix, prefix) = text switch
        {
            ['0', 'x', ..] => (16, 2),
            ['0', ..] => (8, 1),
            _ => (10, 0),
        };
        var number = text.IsEmpty ? -1L : 0L;
        foreach (var character in text[prefix..])
        {
            var digit = "0123456789abcdef".AsSpan(0, radix).IndexOf(character);
            if (digit < 0)
            {
                return -1;
            }
            number = Math.Min((number * radix) + digit, TooLarge);
        }
        return number;
    }
}
