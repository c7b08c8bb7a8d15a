using System.Net;

namespace ScriptCrawler.Http.Addresses;

/// <summary>Addresses that are not on the public internet, after IANA's registries of special-purpose addresses.</summary>
internal static class PrivateAddresses
{
    public static bool Contains(IPAddress address)
    {
        ReadOnlySpan<byte> bytes = address.GetAddressBytes();
        return bytes.Length == 4 ? IsPrivateV4(bytes) : IsPrivateV6(bytes);
    }

    private static bool IsPrivateV4(ReadOnlySpan<byte> bytes) => bytes[0] switch
    {
        0 or 10 or 127 or >= 224 => true, // this network, private, loopback, multicast and reserved
        100 => bytes[1] is >= 64 and < 128, // carrier-grade NAT
        169 => bytes[1] == 254, // link-local, where clouds keep their metadata
        172 => bytes[1] is >= 16 and < 32,
        192 => bytes[1] == 168 || (bytes[1] == 0 && bytes[2] == 0),
        198 => bytes[1] is 18 or 19, // benchmarking
        _ => false,
    };

    // An IPv6 address that carries an IPv4 one is judged by that.
    private static bool IsPrivateV6(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> mapped = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF];
        ReadOnlySpan<byte> nat64 = [0, 0x64, 0xFF, 0x9B, 0, 0, 0, 0, 0, 0, 0, 0];
        ReadOnlySpan<byte> sixToFour = [0x20, 0x02];
        ReadOnlySpan<byte> teredo = [0x20, 0x01, 0, 0];
        if (bytes.StartsWith(mapped) || bytes.StartsWith(nat64))
        {
            return IsPrivateV4(bytes[12..]);
        }
        if (bytes.StartsWith(sixToFour))
        {
            return IsPrivateV4(bytes[2..6]);
        }

        // Only 2000::/3 is global.
        return (bytes[0] & 0xE0) != 0x20 || bytes.StartsWith(teredo);
    }
}
