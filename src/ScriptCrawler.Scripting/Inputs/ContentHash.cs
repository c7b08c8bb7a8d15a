using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace ScriptCrawler.Scripting.Inputs;

/// <summary>Hashes file contents. It is not cryptographic: that would load OpenSSL, and the cache is private anyway.</summary>
internal static class ContentHash
{
    public static ulong Of(ReadOnlySpan<byte> bytes) => XxHash64.HashToUInt64(bytes);

    public static string OfText(params string[] parts) => ToText(Of(Encoding.UTF8.GetBytes(string.Join('\0', parts))));

    public static string ToText(ulong hash) => hash.ToString("x16", CultureInfo.InvariantCulture);
}
