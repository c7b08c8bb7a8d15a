using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Web;

/// <summary>What makes two requests the same: method, canonical URL and body. Jobs store it, so it must never change.</summary>
internal readonly record struct Fingerprint(ulong High, ulong Low)
{
    private const int StackSize = 512;

    public static Fingerprint Of(WebUrl url, string method = "GET", ReadOnlySpan<byte> body = default)
    {
        // Hashed as "METHOD url\nbody"; a URL is ASCII and holds neither blanks nor line breaks.
        var canonical = CanonicalUrl.Of(url);
        var size = Encoding.UTF8.GetByteCount(method) + 1 + canonical.Length + 1 + body.Length;
        var bytes = size <= StackSize ? stackalloc byte[size] : new byte[size];
        var at = Encoding.UTF8.GetBytes(method, bytes);
        bytes[at++] = (byte)' ';
        at += Encoding.UTF8.GetBytes(canonical, bytes[at..]);
        bytes[at++] = (byte)'\n';
        body.CopyTo(bytes[at..]);
        return Hash(bytes);
    }

    /// <summary>Another fingerprint, for the same request made for another purpose.</summary>
    public Fingerprint Salted(string salt)
    {
        var bytes = new byte[16 + Encoding.UTF8.GetByteCount(salt)];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new UInt128(High, Low));
        Encoding.UTF8.GetBytes(salt, bytes.AsSpan(16));
        return Hash(bytes);
    }

    /// <summary>Another fingerprint for each callback, or for none. It sorts next to this one, so a job finds both on one page of its index.</summary>
    public Fingerprint For(string? callback) => this with { Low = Low ^ (XxHash3.HashToUInt64(MemoryMarshal.AsBytes(callback.AsSpan())) | 1) };

    public override int GetHashCode() => (int)Low;

    public override string ToString() => $"{High:x16}{Low:x16}";

    private static Fingerprint Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = XxHash128.HashToUInt128(bytes);
        return new Fingerprint((ulong)(hash >> 64), (ulong)hash);
    }
}
