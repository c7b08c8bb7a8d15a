using System.Globalization;
using System.Text;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>Takes the chunks' sizes out of a body that was archived as it came over the wire.</summary>
internal sealed class ChunkedStream(LineStream source) : ForwardStream
{
    private const int LongestSizeLine = 1024;
    private long left;
    private bool hasEnded;

    /// <summary>Whether it has ended before its last chunk.</summary>
    public bool IsCut { get; private set; }

    /// <summary>Some programs join the chunks, and keep the header all the same.</summary>
    public static bool BeginsAt(LineStream source) =>
        source.Peek(LongestSizeLine) is var bytes && bytes.IndexOf((byte)'\n') is > 0 and var end
        && SizeIn(Encoding.Latin1.GetString(bytes[..end])) is not null;

    public override int Read(Span<byte> buffer)
    {
        if (left == 0 && !hasEnded)
        {
            var line = source.ReadLine(Encoding.Latin1);
            line = line is "" ? source.ReadLine(Encoding.Latin1) : line;
            left = line is null ? 0 : SizeIn(line) ?? throw new InvalidDataException("one of its chunks has no size");
            (hasEnded, IsCut) = (left == 0, line is null);
        }
        if (hasEnded || buffer.IsEmpty)
        {
            return 0;
        }
        var count = source.Read(buffer[..(int)Math.Min(buffer.Length, left)]);
        left -= count;
        hasEnded = IsCut = count == 0;
        return count;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        cancellationToken.IsCancellationRequested ? ValueTask.FromCanceled<int>(cancellationToken) : new(Read(buffer.Span));

    private static long? SizeIn(string line) =>
        long.TryParse(line.Split(';')[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var size) && size >= 0 ? size : null;
}
