using System.Globalization;
using System.Text;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>The status and headers in a capture's record, and its body, which is yet to be read.</summary>
internal sealed class ArchivedMessage : IDisposable
{
    private readonly RecordReader record;
    private readonly LineStream block;

    private ArchivedMessage(Capture capture) => block = new LineStream(record = capture.File.Open(capture.Offset, capture.IsInCopy));

    public WarcHeader Header => record.Header;

    public int Status { get; private set; } = 200;

    public Headers Headers { get; private set; } = [];

    public static ArchivedMessage Open(Capture capture)
    {
        var message = new ArchivedMessage(capture);
        try
        {
            var isSame = Capture.HashOf(message.Header.Id) == capture.Id;
            message.ReadHead(isSame ? capture : throw new InvalidDataException("it has been replaced"));
            return message;
        }
        catch
        {
            message.Dispose();
            throw;
        }
    }

    public static int? StatusIn(string? head) =>
        head?.Split([' ', '\r', '\n'], 3, StringSplitOptions.RemoveEmptyEntries) is [var version, { Length: 3 } code, ..]
        && version.StartsWith("HTTP/", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(code, NumberStyles.None, CultureInfo.InvariantCulture, out var status) && status >= 100 ? status : null;

    /// <summary>The failure that the record stands for, if it does. It is final: the archive has no better answer.</summary>
    public PageException? ReadFailure() => Header.Fields[ReplayField.Failure] is { } reason
        ? new PageException(reason, $"When it was archived: {block.ReadFields(Encoding.UTF8, out _)["message"]}")
        : null;

    /// <summary>A revisit's own status and headers are the later ones, but the body is still packed as it first was.</summary>
    public void Update(ArchivedMessage revisit)
    {
        if (revisit is { Headers.Count: > 0, Status: not 304 })
        {
            foreach (var name in (string[])["Content-Encoding", "Transfer-Encoding", "Content-Length"])
            {
                revisit.Headers[name] = Headers[name];
            }
            (Status, Headers) = (revisit.Status, revisit.Headers);
        }
    }

    public async Task<DownloadResponse> ReadAsync(DownloadRequest request, HttpOptions options, CancellationToken cancellation)
    {
        var head = new ResponseHead(request.Target, Status, Headers);
        var isChunked = Headers["Transfer-Encoding"]?.Contains("chunked", StringComparison.OrdinalIgnoreCase) == true;
        if (Header.Fields.ContainsKey(ReplayField.Name) && Headers[ReplayField.RenamedPrefix + "Transfer-Encoding"] is { } original)
        {
            (Headers["Transfer-Encoding"], Headers[ReplayField.RenamedPrefix + "Transfer-Encoding"]) = (original, null);
        }
        if (Status is 204 or 304 || request.Method.Equals("HEAD", StringComparison.OrdinalIgnoreCase))
        {
            return head.With([]);
        }

        // The record says how long the body is. The header is often wrong, where a program has unpacked or cut the body.
        var declared = long.TryParse(Headers["Content-Length"], CultureInfo.InvariantCulture, out var number) ? number : default(long?);
        if (Header.Length - block.Consumed == declared + 2 && block.Peek(2).StartsWith("\r\n"u8))
        {
            // Common Crawl's files of August 2018 have an empty line too many.
            block.ReadLine(Encoding.Latin1);
        }
        using var chunks = isChunked && ChunkedStream.BeginsAt(block) ? new ChunkedStream(block) : null;
        var length = chunks is null ? Header.Length - block.Consumed : default(long?);
        var reader = new BodyReader(request, BodyLimit.For(request, Status, options));
        var response = await reader.ReadAsync(head, (Stream?)chunks ?? block, length, cancellation);
        response.IsTruncated = Header.Fields.ContainsKey("WARC-Truncated") || Header.Fields.ContainsKey("WARC-Segment-Number")
            || chunks?.IsCut == true || (length < declared && !isChunked && !request.Render && !Headers.ContainsKey("Content-Encoding"));
        return response;
    }

    public void Dispose()
    {
        block.Dispose();
        record.Dispose();
    }

    /// <summary>A cookie that was alive when it was archived must be so in a replay, however much later.</summary>
    private static string WithoutExpiry(string cookie, DateTimeOffset? archived) => string.Join(';', cookie.Split(';').Where(
        part => !(part.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var date]
            && name.Equals("Expires", StringComparison.OrdinalIgnoreCase) && HttpDate.Parse(date) > archived)));

    private void ReadHead(Capture capture)
    {
        if (Header.Type is "response" or "revisit")
        {
            // "100 Continue" and "103 Early Hints" may come first.
            do
            {
                Status = StatusIn(block.ReadLine(Encoding.Latin1))
                    ?? (capture.IsRevisit ? 200 : throw new InvalidDataException("it holds no HTTP response"));
                Headers = block.ReadFields(Encoding.Latin1, out _);
            }
            while (Status < 200 && block.Peek(5).StartsWith("HTTP/"u8));
            Headers = new Headers(Headers.Where(header => HeaderText.IsToken(header.Key)));
        }
        else
        {
            Status = capture.Status;
            Headers = capture.IsOurs
                ? new Headers(Header.Fields.GetAll(ReplayField.Header).Select(line => line.Split(':', 2))
                    .Select(parts => KeyValuePair.Create(parts[0], parts[^1].TrimStart(' '))))
                : new Headers { ["Content-Type"] = Header.Fields["Content-Type"] };
        }
        Headers = new Headers(Headers.Select(header => header.Key.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase)
            ? KeyValuePair.Create(header.Key, WithoutExpiry(header.Value, Header.Date))
            : header));
    }
}
