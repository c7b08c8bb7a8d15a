using System.Security.Cryptography;

namespace ScriptCrawler.Warc;

/// <summary>A digest as records give it: "sha1:" and Base32, or with another algorithm, or in hexadecimal.</summary>
internal sealed record WarcDigest(HashAlgorithmName Algorithm, byte[] Value)
{
    private const string Base32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    /// <summary>Null for an algorithm or a spelling that is not known.</summary>
    public static WarcDigest? Parse(string? text)
    {
        if (text?.ToUpperInvariant().Split(':', 2) is not [var label, var digits])
        {
            return null;
        }
        var name = label.Replace("-", "");
        var size = name switch { "SHA1" => 20, "SHA256" => 32, "SHA512" => 64, _ => 0 };
        digits = digits.TrimEnd('=');
        var value = size == 0 ? null
            : digits.Length == size * 2 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits)
            : digits.Length == ((size * 8) + 4) / 5 && digits.All(Base32.Contains) ? FromBase32(digits, size)
            : null;
        return value is null ? null : new(new HashAlgorithmName(name), value);
    }

    /// <summary>SHA-1 in Base32 is what other archives and their indexes have, so equal pages can be matched with theirs.</summary>
    public static IncrementalHash Start() => IncrementalHash.CreateHash(HashAlgorithmName.SHA1);

    public static string Finish(IncrementalHash hash)
    {
        byte[] bytes = [.. hash.GetHashAndReset(), 0];
        Span<char> digits = stackalloc char[32];
        for (var bit = 0; bit < digits.Length * 5; bit += 5)
        {
            digits[bit / 5] = Base32[(((bytes[bit / 8] << 8) | bytes[(bit / 8) + 1]) >> (11 - (bit % 8))) & 31];
        }
        return string.Concat("sha1:", digits);
    }

    private static byte[] FromBase32(string digits, int size)
    {
        var bytes = new byte[size + 1];
        for (var bit = 0; bit < digits.Length * 5; bit += 5)
        {
            var pair = Base32.IndexOf(digits[bit / 5]) << (11 - (bit % 8));
            bytes[bit / 8] |= (byte)(pair >> 8);
            bytes[(bit / 8) + 1] |= (byte)pair;
        }
        return bytes[..size];
    }
}
