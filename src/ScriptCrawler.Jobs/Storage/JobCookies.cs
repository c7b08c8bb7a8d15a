using System.Security.Cryptography;
using ScriptCrawler.Http;

namespace ScriptCrawler.Jobs.Storage;

/// <summary>A cookie as a job keeps it. One that was removed stays, as expired, so that other workers hear of it.</summary>
internal sealed record CookieRow(byte[] Key, byte[] Data);

/// <summary>Carries cookies between the crawl's jar and a store. It is used by one thread at a time.</summary>
internal sealed class JobCookies(CookieJar jar)
{
    private readonly Dictionary<CookieKey, StoredCookie> unsaved = jar.TakeChanges().ToDictionary(cookie => cookie.Key);

    /// <summary>Takes in a stored cookie. It replaces what the script's top level set, since the site may have renewed that.</summary>
    public void Adopt(byte[] data)
    {
        var cookie = Packing.Unpack(data, Read);
        unsaved.Remove(cookie.Key);
        jar.Adopt(cookie);
    }

    public List<CookieRow> TakeChanges()
    {
        foreach (var cookie in jar.TakeChanges())
        {
            unsaved[cookie.Key] = cookie;
        }
        List<CookieRow> rows = [.. unsaved.Values.Select(RowOf)];
        unsaved.Clear();
        return rows;
    }

    private static CookieRow RowOf(StoredCookie cookie) => new(SHA256.HashData(Packing.Pack(cookie, WriteKey)), Packing.Pack(cookie, Write));

    private static void WriteKey(BinaryWriter writer, StoredCookie cookie)
    {
        writer.Write(cookie.Name);
        writer.Write(cookie.Domain);
        writer.Write(cookie.Path);
        writer.Write(cookie.HostOnly);
    }

    private static void Write(BinaryWriter writer, StoredCookie cookie)
    {
        WriteKey(writer, cookie);
        writer.Write(cookie.Value);
        writer.Write(cookie.Secure);
        writer.Write(cookie.HttpOnly);
        writer.Write(cookie.Expires?.UtcTicks ?? -1);
    }

    private static StoredCookie Read(BinaryReader reader) => new(
        Name: reader.ReadString(),
        Domain: reader.ReadString(),
        Path: reader.ReadString(),
        HostOnly: reader.ReadBoolean(),
        Value: reader.ReadString(),
        Secure: reader.ReadBoolean(),
        HttpOnly: reader.ReadBoolean(),
        Expires: reader.ReadInt64() is var ticks and >= 0 ? new DateTimeOffset(ticks, TimeSpan.Zero) : null);
}
