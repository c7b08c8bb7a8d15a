using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Bodies;

/// <summary>A response whose body is yet to be read.</summary>
internal sealed record ResponseHead(WebUrl Target, int Status, Headers Headers)
{
    public DownloadResponse With(byte[] body) => new(Target, Status, Headers, body);
}
