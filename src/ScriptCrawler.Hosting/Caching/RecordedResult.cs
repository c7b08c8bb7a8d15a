using ScriptCrawler.Http;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>What came back for one request, in a form that can be given again any number of times.</summary>
internal abstract record RecordedResult
{
    /// <summary>Whether the engine may try again, so that the next answer to the same request takes this one's place.</summary>
    public virtual bool MayPass => false;

    public DownloadResult Replay(DownloadRequest request, Spider spider)
    {
        request.Notes?.IsReplayed = true;
        return ToResult(request, spider);
    }

    protected abstract DownloadResult ToResult(DownloadRequest request, Spider spider);
}

internal sealed record RecordedFailure(string Reason, string Message, bool IsTransient = false) : RecordedResult
{
    public override bool MayPass => IsTransient;

    protected override DownloadResult ToResult(DownloadRequest request, Spider spider) => throw new PageException(Reason, Message);
}

internal sealed record RecordedSkip(string Reason) : RecordedResult
{
    protected override DownloadResult ToResult(DownloadRequest request, Spider spider) => new DownloadSkipped(Reason);
}

/// <param name="File">Holds the body in place of <paramref name="Bytes"/>, as a feed or a download may be of any size.</param>
internal sealed record RecordedResponse(int Status, Headers Headers, byte[] Bytes, string? File = null) : RecordedResult
{
    public override bool MayPass => RetryMiddleware.MayPass(Status);

    public Stream OpenBody() => File is null ? new MemoryStream(Bytes, writable: false) : System.IO.File.OpenRead(File);

    protected override DownloadResult ToResult(DownloadRequest request, Spider spider)
    {
        foreach (var cookie in spider.Settings.Cookies ? Headers.GetAll("Set-Cookie") : [])
        {
            spider.Cookies.Receive(request.Target, cookie);
        }
        // The script gets copies, which it is free to change.
        var headers = new Headers(Headers);
        if (File is null)
        {
            return new DownloadResponse(request.Target, Status, headers, [.. Bytes]);
        }
        if (request.SaveFolder is null)
        {
            return new DownloadResponse(request.Target, Status, headers, File) { IsBorrowed = true };
        }
        // A download is moved into its store.
        using var copy = new TemporaryBody(request);
        using var body = OpenBody();
        var buffer = new byte[1 << 16];
        for (int count; (count = body.Read(buffer)) > 0;)
        {
            copy.Write(buffer.AsSpan(0, count));
        }
        return new DownloadResponse(request.Target, Status, headers, copy.Path);
    }
}
