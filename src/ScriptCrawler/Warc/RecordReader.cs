using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>One record: its header, and its block as a stream. A cut one throws <see cref="EndOfStreamException"/>.</summary>
internal sealed class RecordReader : ForwardStream
{
    private readonly LineStream lines;
    private readonly IDisposable[] owned;
    private long left;

    /// <inheritdoc cref="WarcHeader.Read" path="/exception"/>
    public RecordReader(Stream source, params IDisposable[] owned)
    {
        (lines, this.owned) = (new LineStream(source), owned);
        Header = WarcHeader.Read(lines);
        (HeaderSize, left) = (lines.Consumed, Header.Length);
    }

    public WarcHeader Header { get; }

    public long HeaderSize { get; }

    public override int Read(Span<byte> buffer)
    {
        if (left == 0 || buffer.IsEmpty)
        {
            return 0;
        }
        var count = lines.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
        left -= count;
        return count > 0 ? count : throw new EndOfStreamException();
    }

    /// <summary>After the block: whether the source has no more than some line ends.</summary>
    public bool IsLast() => lines.Peek(64) is { Length: < 64 } rest && !rest.ContainsAnyExcept("\r\n"u8);

    protected override void Dispose(bool disposing)
    {
        lines.Dispose();
        Array.ForEach(owned, one => one.Dispose());
        base.Dispose(disposing);
    }
}
