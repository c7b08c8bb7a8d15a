using System.Globalization;
using System.IO.Hashing;
using System.Text;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Caching;

/// <summary>
/// An entry's file: a line with the format's name and version, a line with the checksum of all that follows, lines that
/// describe the response, its headers, a blank line, and the body. docs/http.md has the details.
/// </summary>
internal static class CacheFormat
{
    private const string Signature = "ScriptCrawler cache ";
    private const int Version = 1;
    private const int LongestFirstLine = 64;

    public static void Write(Stream file, CacheEntry entry)
    {
        var response = entry.Response;
        string[] lines =
        [
            response.Target.Anonymous,
            string.Create(CultureInfo.InvariantCulture, $"{response.Status} {entry.Stored.ToUnixTimeMilliseconds()} {entry.Variant}/{entry.Cookies}"),
            .. response.Headers.Select(field => $"{field.Key}: {field.Value}".Replace('\n', ' ')),
        ];
        var head = Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n\n");
        using var body = response.OpenBody();
        var checksum = new XxHash3();
        checksum.Append(head);
        checksum.Append(body);
        body.Position = 0;

        file.Write([.. Encoding.ASCII.GetBytes($"{Signature}{Version}\n{Text(checksum)}\n"), .. head]);
        body.CopyTo(file);
    }

    /// <summary>Null if the file is damaged.</summary>
    public static async Task<CacheEntry?> ReadAsync(FileStream file, DownloadRequest request, HttpOptions options, CancellationToken cancellation)
    {
        if (!IsSound(file) || WebUrl.Parse(ReadLine(file)) is not { } url || ReadLine(file).Split(' ', '/') is not [var status, var stored, var variant, var cookies])
        {
            return null;
        }
        var isSamePage = Fingerprint.Of(url) == Fingerprint.Of(WebUrl.Parse(request.Target.Anonymous)!);
        var head = new ResponseHead(isSamePage ? request.Target : url, int.Parse(status, CultureInfo.InvariantCulture), new Headers());
        while (ReadLine(file).Split(": ", 2) is [var name, var value])
        {
            head.Headers.Add(name, value);
        }
        var reader = new BodyReader(request, BodyLimit.For(request, head.Status, options));
        var response = await reader.ReadAsync(head, file, file.Length - file.Position, cancellation);
        return new CacheEntry(response, DateTimeOffset.FromUnixTimeMilliseconds(long.Parse(stored, CultureInfo.InvariantCulture)), variant, cookies);
    }

    /// <summary>Checks the first two lines, and leaves the file after them.</summary>
    private static bool IsSound(FileStream file)
    {
        var first = ReadLine(file, LongestFirstLine);
        if (!first.StartsWith(Signature, StringComparison.Ordinal) || !int.TryParse(first.AsSpan(Signature.Length), CultureInfo.InvariantCulture, out var version))
        {
            return false;
        }
        if (version > Version)
        {
            throw new CrawlStoppedException(
                $"The cache entry {file.Name} has format {version}, and this ScriptCrawler reads only {Version}. Upgrade, or use another Cache folder.");
        }
        var expected = ReadLine(file, LongestFirstLine);
        var start = file.Position;
        var checksum = new XxHash3();
        checksum.Append(file);
        file.Position = start;
        return Text(checksum) == expected;
    }

    private static string Text(XxHash3 checksum) => Convert.ToHexStringLower(checksum.GetCurrentHash());

    private static string ReadLine(FileStream file, int longest = int.MaxValue)
    {
        var line = new List<byte>();
        while (line.Count < longest && file.ReadByte() is var value and >= 0 and not '\n')
        {
            line.Add((byte)value);
        }
        return Encoding.UTF8.GetString([.. line]);
    }
}
