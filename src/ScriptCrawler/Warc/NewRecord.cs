using System.Globalization;
using System.IO.Compression;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>A record to be written. Its block is the HTTP head, if it has one, and then the payload.</summary>
internal sealed class NewRecord
{
    // Higher levels would take longer than the crawl of a fast site does.
    private static readonly ZLibCompressionOptions Packing = new() { CompressionLevel = 2 };

    public NewRecord(string type, DateTimeOffset date, string contentType) => Fields = new Headers
    {
        { "WARC-Type", type },
        { "WARC-Record-ID", Id },
        { "WARC-Date", WarcHeader.Format(date) },
        { "Content-Type", contentType },
    };

    public string Id { get; } = $"<urn:uuid:{Guid.NewGuid()}>";

    public Headers Fields { get; }

    public byte[] Head { get; init; } = [];

    public byte[] Payload { get; init; } = [];

    /// <summary>Holds the payload in place of <see cref="Payload"/>.</summary>
    public string? PayloadFile { get; init; }

    public long Length => Head.Length + (PayloadFile is null ? Payload.Length : new FileInfo(PayloadFile).Length);

    /// <summary>A line for each field. A value can never begin another line.</summary>
    public static string Lines(IEnumerable<KeyValuePair<string, string>> fields)
    {
        var text = new StringBuilder();
        foreach (var (name, value) in fields)
        {
            text.Append($"{name}: {value}".Replace('\r', ' ').Replace('\n', ' ')).Append("\r\n");
        }
        return text.ToString();
    }

    public void WriteTo(Stream output, bool isPacked, CancellationToken cancellation)
    {
        using var block = WarcDigest.Start();
        using var payload = Head.Length > 0 ? WarcDigest.Start() : null;
        block.AppendData(Head);
        ReadPayload(
            bytes =>
            {
                block.AppendData(bytes);
                payload?.AppendData(bytes);
            },
            cancellation);
        Fields["WARC-Block-Digest"] = WarcDigest.Finish(block);
        Fields["WARC-Payload-Digest"] = payload is not null ? WarcDigest.Finish(payload)
            : Fields["WARC-Type"] == "conversion" ? Fields["WARC-Block-Digest"]
            : null;
        Fields["Content-Length"] = Length.ToString(CultureInfo.InvariantCulture);

        using var member = isPacked ? new GZipStream(output, Packing, leaveOpen: true) : null;
        var stream = member ?? output;
        stream.Write(Encoding.UTF8.GetBytes($"WARC/1.1\r\n{Lines(Fields)}\r\n"));
        stream.Write(Head);
        ReadPayload(stream.Write, cancellation);
        stream.Write("\r\n\r\n"u8);
    }

    private void ReadPayload(Action<ReadOnlySpan<byte>> take, CancellationToken cancellation)
    {
        if (PayloadFile is null)
        {
            take(Payload);
            return;
        }
        using var file = File.OpenRead(PayloadFile);
        var buffer = new byte[64 * 1024];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            take(buffer.AsSpan(0, count));
        }
    }
}
