using System.Security.Cryptography;
using System.Text;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>A recording's bodies: one file each, byte for byte, named after its URL.</summary>
internal static class BodyFiles
{
    private const int LongestStem = 60;
    private const int LargestInMemory = 8 << 20;

    public static string HashOf(RecordedResponse response)
    {
        using var body = response.OpenBody();
        return Convert.ToHexStringLower(SHA256.HashData(body));
    }

    /// <summary>A name that every file system takes, and that stays the same when the page changes.</summary>
    /// <param name="repeats">How many answers to the same request come before this one.</param>
    public static string NameOf(RequestKey request, int repeats, RecordedResponse response)
    {
        var path = WebUrl.Parse(request.Url)?.Path.ToLowerInvariant() ?? "";
        var letters = string.Concat(Path.ChangeExtension(path, null).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        var stem = string.Join('-', letters[Math.Max(letters.Length - LongestStem, 0)..].Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("index"));
        var mark = SHA256.HashData(Encoding.UTF8.GetBytes($"{request.Method} {request.Url} {request.Body} {request.Render} {repeats}"));
        var extension = ContentSniffer.KindOf(response.Headers["Content-Type"], response.Bytes) switch
        {
            ContentKind.Html => ".html",
            ContentKind.Xml => ".xml",
            ContentKind.Json => ".json",
            ContentKind.Text => ".txt",
            _ => ".bin",
        };
        return $"{stem}-{Convert.ToHexStringLower(mark, 0, 5)}{extension}";
    }

    /// <summary>The response with its body, undoing a conversion of line ends by git or an archiver.</summary>
    /// <exception cref="InvalidDataException">The file is not what was recorded.</exception>
    public static RecordedResponse Read(RecordedResponse head, string path, string hash)
    {
        var stored = new FileInfo(path).Length > LargestInMemory ? head with { File = path } : head with { Bytes = File.ReadAllBytes(path) };
        if (HashOf(stored) == hash)
        {
            return stored;
        }
        var text = Encoding.Latin1.GetString(File.ReadAllBytes(path)).Replace("\r\n", "\n");
        return new[] { text, text.Replace("\n", "\r\n") }
            .Select(original => head with { Bytes = Encoding.Latin1.GetBytes(original) })
            .FirstOrDefault(original => HashOf(original) == hash)
            ?? throw new InvalidDataException($"{Recording.BodyFolder}/{Path.GetFileName(path)} has changed since it was recorded");
    }
}
