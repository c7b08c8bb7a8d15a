using System.Globalization;
using System.Net;
using System.Text;
using ScriptCrawler.Http.Archiving.Redaction;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving;

/// <summary>The records of one exchange. The heads are written as HTTP/1.1, whichever version was spoken.</summary>
/// <param name="infoId">The ID of the run's warcinfo record.</param>
internal sealed class ExchangeRecords(DownloadRequest request, Redactor redactor, DateTimeOffset date, ArchivedRun run, string infoId)
{
    private const string FieldsType = "application/warc-fields";
    private readonly RedactedRequest sent = redactor.Redact(request);

    public NewRecord[] For(DownloadResponse response)
    {
        var headers = redactor.Redact(response.Headers);
        var truncation = Reframe(response, headers);
        using var standard = new HttpResponseMessage((HttpStatusCode)response.Status);
        var record = new NewRecord("response", date, "application/http;msgtype=response")
        {
            Head = Head($"HTTP/1.1 {response.Status} {standard.ReasonPhrase}", headers),
            Payload = response.BodyFile is null ? response.Body : [],
            PayloadFile = response.BodyFile,
        };
        record.Fields["WARC-Truncated"] = truncation;
        request.DocumentRecord?.Value = record.Id;
        return [Answer(record), RequestOf(record)];
    }

    /// <summary>What the browser made of a document that has its own records: a tree, or a move to another page.</summary>
    public NewRecord[] ForRendered(DownloadResponse response)
    {
        var (headers, body, navigation) = (redactor.Redact(response.Headers), response.Body, BrowserNavigation.In(response));
        if (navigation?.Form is { } form)
        {
            var post = new DownloadRequest(navigation.Target) { Method = "POST", Body = form };
            post.Headers["Content-Type"] = navigation.FormType;
            var redacted = redactor.Redact(post);
            (body, headers["Content-Type"]) = (redacted.Body, redacted.Headers["Content-Type"]);
        }
        var type = navigation is null && body.Length > 0 ? "conversion" : "metadata";
        var record = new NewRecord(type, date, headers["Content-Type"] ?? "application/octet-stream") { Payload = body };
        record.Fields["WARC-Refers-To"] = request.DocumentRecord?.Value;
        record.Fields[ReplayField.Status] = response.Status.ToString(CultureInfo.InvariantCulture);
        foreach (var (name, value) in headers)
        {
            record.Fields.Add(ReplayField.Header, $"{name}: {value}");
        }
        return [Answer(record)];
    }

    public NewRecord[] ForFailure(string reason, string message)
    {
        var lines = NewRecord.Lines([new("message", redactor.Redact(message.Replace(request.Target.Display, sent.Url.Href)))]);
        var record = new NewRecord("metadata", date, FieldsType) { Payload = Encoding.UTF8.GetBytes(lines) };
        record.Fields[ReplayField.Failure] = reason;
        return request.Render ? [Answer(record)] : [Answer(record), RequestOf(record)];
    }

    private static byte[] Head(string firstLine, Headers headers) => Encoding.Latin1.GetBytes(
        $"{firstLine}\r\n"
        + NewRecord.Lines(headers.Select(header => KeyValuePair.Create(header.Key, HeaderText.ToBytes(header.Value))))
        + "\r\n");

    private static void Rename(Headers headers, string name)
    {
        if (headers[name] is { } value)
        {
            (headers[name], headers[ReplayField.RenamedPrefix + name]) = (null, value);
        }
    }

    /// <summary>Makes the headers true of the body as it is stored, which has no chunks and may not be all there.</summary>
    /// <returns>The value for WARC-Truncated, if any.</returns>
    private string? Reframe(DownloadResponse response, Headers headers)
    {
        var (length, wasChunked) = (response.Length.ToString(CultureInfo.InvariantCulture), headers.ContainsKey("Transfer-Encoding"));
        Rename(headers, "Transfer-Encoding");
        if (response.Status is < 200 or 204 or 304 || request.Method.Equals("HEAD", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }
        var differs = headers["Content-Length"] is { } declared && declared != length;
        if (differs)
        {
            Rename(headers, "Content-Length");
            headers["Content-Length"] = length;
        }
        // The body of a redirect that is followed is not read.
        var isUnread = response.Length == 0 && DownloadResponse.IsRedirect(response.Status) && (differs || wasChunked);
        return response.Length >= request.KeepFirst ? "length" : isUnread || response.IsTruncated ? "unspecified" : null;
    }

    private NewRecord RequestOf(NewRecord answer)
    {
        var headers = new Headers(sent.Headers.ContainsKey("Host") ? sent.Headers : [new("Host", sent.Url.HostKey), .. sent.Headers])
        {
            ["Transfer-Encoding"] = null,
            ["Content-Length"] = request.Body is null ? null : sent.Body.Length.ToString(CultureInfo.InvariantCulture),
        };
        var record = new NewRecord("request", date, "application/http;msgtype=request")
        {
            Head = Head($"{request.Method} {sent.Url.PathAndQuery} HTTP/1.1", headers),
            Payload = sent.Body,
        };
        (record.Fields["WARC-Concurrent-To"], answer.Fields["WARC-Concurrent-To"]) = (answer.Id, record.Id);
        return Placed(record);
    }

    private NewRecord Answer(NewRecord record)
    {
        var field = new ReplayField(run, sent.Key, RequestContext.Of(request, sent, redactor), ReplayField.Join(sent.Wildcards));
        record.Fields[ReplayField.Name] = field.ToString();
        return Placed(record);
    }

    private NewRecord Placed(NewRecord record)
    {
        (record.Fields["WARC-Target-URI"], record.Fields["WARC-Warcinfo-ID"]) = (sent.Url.Href, infoId);
        return record;
    }
}
