using System.Text;
using ScriptCrawler.Http.Caching;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>A request's URL and body, from which fields can be left out. An archive's writer and its reader must agree on this.</summary>
internal sealed class RequestText
{
    /// <summary>The ID that stands for all of the body.</summary>
    public const string WholeBody = "*";

    private const string FixedBoundary = "----ArchivedFormBoundary";
    private readonly DownloadRequest request;
    private readonly FieldText url;
    private readonly FieldText? body;

    public RequestText(DownloadRequest request)
    {
        (this.request, url, ContentType) = (request, FieldText.OfUrl(request.Target.Anonymous), request.Header("Content-Type"));
        if (request.Body is not { Bytes.Length: > 0 })
        {
            return;
        }
        var text = Encoding.Latin1.GetString(request.Body.Bytes);
        // A boundary is random, or a hash of the form from which its password could be guessed.
        if (ContentType?.Split("boundary=", 2) is [_, var rest] && rest.Split(';')[0].Trim('"', ' ') is { Length: > 0 } boundary)
        {
            text = text.Replace("--" + boundary, "--" + FixedBoundary);
            ContentType = $"{ContentType.Split(';')[0]}; boundary={FixedBoundary}";
        }
        body = FieldText.OfBody(text);
    }

    public string? ContentType { get; }

    public IEnumerable<Field> Fields => url.Fields.Concat(body?.Fields ?? []);

    public WebUrl UrlWithout(IReadOnlyCollection<string> ids) =>
        ids.Count == 0 && request.Target.UserInfo.IsEmpty ? request.Target : WebUrl.Parse(url.Without(ids))!;

    public byte[] BodyWithout(IReadOnlyCollection<string> ids) =>
        body is null ? [] : Encoding.Latin1.GetBytes(ids.Contains(WholeBody) ? FieldText.Placeholder : body.Without(ids));

    /// <summary>The same for two requests that differ only in those fields. Archives store it, so it must never change.</summary>
    public Fingerprint KeyWithout(IReadOnlyCollection<string> ids) =>
        Fingerprint.Of(UrlWithout(ids), request.Method.ToUpperInvariant(), BodyWithout(ids))
            .Salted($"{request.Header("Range")}\n{CacheKeys.RenderingOf(request)}");
}
