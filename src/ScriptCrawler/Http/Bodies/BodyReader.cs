using System.Buffers;

namespace ScriptCrawler.Http.Bodies;

/// <summary>Reads a body into memory or a temporary file, and never holds more of it than the limit.</summary>
/// <param name="onProgress">Called whenever more of a file has arrived.</param>
internal readonly struct BodyReader(DownloadRequest request, BodyLimit limit, Action? onProgress = null)
{
    private const int ChunkSize = 64 * 1024;

    /// <param name="length">The body's exact length, if it is known. No more than that is read.</param>
    public async ValueTask<DownloadResponse> ReadAsync(ResponseHead head, Stream source, long? length, CancellationToken cancellation)
    {
        if (length > limit.Bytes)
        {
            length = limit.Cuts ? limit.Bytes : throw limit.Passed();
        }
        if (limit.ToFile)
        {
            return new DownloadResponse(head.Target, head.Status, head.Headers, await SaveAsync(source, length, cancellation));
        }
        if (length is null)
        {
            return head.With(await ReadToEndAsync(source, cancellation));
        }
        var body = GC.AllocateUninitializedArray<byte>((int)length);
        await source.ReadExactlyAsync(body, cancellation);
        return head.With(body);
    }

    private async Task<byte[]> ReadToEndAsync(Stream source, CancellationToken cancellation)
    {
        var chunks = new List<byte[]>();
        try
        {
            var total = 0L;
            while (total == (long)chunks.Count * ChunkSize && total <= limit.Bytes)
            {
                chunks.Add(ArrayPool<byte>.Shared.Rent(ChunkSize));
                total += await source.ReadAtLeastAsync(chunks[^1].AsMemory(0, ChunkSize), ChunkSize, throwOnEndOfStream: false, cancellation);
            }
            if (total > limit.Bytes)
            {
                total = limit.Cuts ? limit.Bytes : throw limit.Passed();
            }
            var body = GC.AllocateUninitializedArray<byte>((int)total);
            for (var at = 0L; at < total; at += ChunkSize)
            {
                Array.Copy(chunks[(int)(at / ChunkSize)], 0, body, at, Math.Min(ChunkSize, total - at));
            }
            return body;
        }
        finally
        {
            chunks.ForEach(chunk => ArrayPool<byte>.Shared.Return(chunk));
        }
    }

    private async Task<string> SaveAsync(Stream source, long? length, CancellationToken cancellation)
    {
        using var file = new TemporaryBody(request);
        var chunk = new byte[ChunkSize];
        var total = 0L;
        while (total != length)
        {
            var read = await source.ReadAsync(chunk.AsMemory(0, (int)Math.Min(ChunkSize, length - total ?? ChunkSize)), cancellation);
            if (read == 0)
            {
                return length is null ? file.Path : throw new EndOfStreamException();
            }
            total += read;
            if (total > limit.Bytes)
            {
                throw limit.Passed();
            }
            file.Write(chunk.AsSpan(0, read));
            onProgress?.Invoke();
        }
        return file.Path;
    }
}
