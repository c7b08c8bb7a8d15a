using ScriptCrawler.Web;

namespace ScriptCrawler.Http;

/// <summary>An answer of any status, with its whole body. Each character of a header's value stands for one byte.</summary>
public sealed class DownloadResponse : DownloadResult, IDisposable
{
    private byte[]? body;

    /// <summary>A response that a middleware gives in place of the server's.</summary>
    public DownloadResponse(string url, int status, Headers headers, byte[] body)
        : this(WebUrl.Parse(url) ?? throw new ArgumentException($"\"{url}\" is not an absolute http or https URL.", nameof(url)), status, headers, body)
    {
    }

    internal DownloadResponse(WebUrl target, int status, Headers headers, byte[] body) =>
        (Target, Status, Headers, this.body) = (target, status, headers, body);

    /// <summary>A response that owns a temporary file.</summary>
    internal DownloadResponse(WebUrl target, int status, Headers headers, string bodyFile) =>
        (Target, Status, Headers, BodyFile) = (target, status, headers, bodyFile);

    /// <summary>The URL that answered.</summary>
    public string Url => Target.Href;

    /// <summary>The HTTP status, such as 200.</summary>
    public int Status { get; }

    /// <summary>The response's headers.</summary>
    public Headers Headers { get; }

    /// <summary>The body, unpacked. That of a feed or a file is read from the disk when first asked for.</summary>
    public byte[] Body => body ??= File.ReadAllBytes(BodyFile!);

    internal WebUrl Target { get; }

    internal string? BodyFile { get; }

    /// <summary>Whether <see cref="BodyFile"/> belongs to someone else, and outlives this response.</summary>
    internal bool IsBorrowed { get; init; }

    /// <summary>For an answer from the cache or an archive: when the site last gave or confirmed it.</summary>
    internal DateTimeOffset? FetchedAt { get; set; }

    /// <summary>Whether it comes from an archive that has only the start of its body.</summary>
    internal bool IsTruncated { get; set; }

    internal bool IsSuccess => Status is >= 200 and < 300;

    internal long Length => body?.Length ?? new FileInfo(BodyFile!).Length;

    /// <summary>Deletes the body's temporary file, if it has one that is still there.</summary>
    public void Dispose()
    {
        if (!IsBorrowed && File.Exists(BodyFile))
        {
            File.Delete(BodyFile);
        }
    }

    /// <summary>Whether a status sends the client on to the Location header.</summary>
    internal static bool IsRedirect(int status) => status is 301 or 302 or 303 or 307 or 308;

    /// <summary>The body as a seekable stream.</summary>
    internal Stream OpenBody() => body is null ? File.OpenRead(BodyFile!) : new MemoryStream(body, writable: false);
}
