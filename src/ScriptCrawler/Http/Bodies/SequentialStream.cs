using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Bodies;

/// <summary>A forward stream that does its reading in <see cref="ReadAsync"/>.</summary>
internal abstract class SequentialStream : ForwardStream
{
    public abstract override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default);

    public override int Read(Span<byte> buffer)
    {
        var copy = new byte[buffer.Length];
        var count = ReadAsync(copy).AsTask().GetAwaiter().GetResult();
        copy.AsSpan(0, count).CopyTo(buffer);
        return count;
    }
}
