using System.Globalization;
using System.IO.Compression;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>A record to be written. Its block is the HTTP head, if it has one, and then the payload.</summary>
internal sealed class NewRecord
{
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

    /// <summary>Judges a file's payload by its start.</summary>
    public bool IsPackedAlready()
    {
        if (PayloadFile is null)
        {
            return false;
        }
        using var file = File.OpenRead(PayloadFile);
        Span<byte> sample = new byte[256 * 1024];
        sample = sample[..file.Read(sample)];
        return !BrotliEncoder.TryCompress(sample, new byte[sample.Length * 19 / 20], out _, quality: 0, window: 18);
    }

    /// <param name="level">zlib's, from 0 to 9; null for a record that is not packed.</param>
    public void WriteTo(Stream output, int? level, CancellationToken cancellation)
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

        using var member = level is null
            ? null
            : new GZipStream(output, new ZLibCompressionOptions { CompressionLevel = level.Value }, leaveOpen: true);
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
