using System.Buffers;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>A stream that can also be read by lines, as the heads of records and of HTTP messages are. It leaves its source open.</summary>
internal sealed class LineStream(Stream source) : ForwardStream
{
    /// <summary>The limit for a head. That of a rendered page holds the HTTP headers, which may be 256 kB themselves.</summary>
    public const int LongestHead = 1024 * 1024;

    private readonly byte[] ahead = new byte[2048];
    private int start;
    private int end;

    /// <summary>How many bytes have been taken from this stream.</summary>
    public long Consumed { get; private set; }

    /// <summary>The next bytes, without taking them: at least as many as asked for, unless the source ends first.</summary>
    public ReadOnlySpan<byte> Peek(int least = 1)
    {
        if (end - start < least)
        {
            ahead.AsSpan(start..end).CopyTo(ahead);
            (start, end) = (0, end - start);
            end += source.ReadAtLeast(ahead.AsSpan(end), least - end, throwOnEndOfStream: false);
        }
        return ahead.AsSpan(start..end);
    }

    /// <summary>A line without its end; null if the source ends before the line does.</summary>
    public string? ReadLine(Encoding encoding, long limit = LongestHead)
    {
        ArrayBufferWriter<byte>? line = null;
        while (Peek() is { IsEmpty: false } bytes)
        {
            var part = bytes.IndexOf((byte)'\n') is >= 0 and var index ? bytes[..(index + 1)] : bytes;
            if (part.Length + (line?.WrittenCount ?? 0) > limit)
            {
                throw new InvalidDataException("its head is longer than 1 MB");
            }
            Take(part.Length);
            if (line is not null || part[^1] != '\n')
            {
                (line ??= new()).Write(part);
            }
            if (part[^1] == '\n')
            {
                return encoding.GetString((line is null ? part : line.WrittenSpan).TrimEnd("\r\n"u8));
            }
        }
        return null;
    }

    /// <summary>
    /// "Name: value" lines up to an empty one. A line that begins with a blank continues the one before, and one with no colon
    /// gets an empty name.
    /// </summary>
    /// <param name="isWhole">False if the source ended first.</param>
    public Headers ReadFields(Encoding encoding, out bool isWhole)
    {
        var (fields, limit) = (new Headers(), Consumed + LongestHead);
        string? line;
        while ((line = ReadLine(encoding, limit - Consumed)) is { Length: > 0 })
        {
            StringBuilder? folded = null;
            while (Peek() is [(byte)' ' or (byte)'\t', ..] && ReadLine(encoding, limit - Consumed) is { } more)
            {
                (folded ??= new(line)).Append(' ').Append(more.AsSpan().Trim(" \t"));
            }
            var parts = (folded?.ToString() ?? line).Split(':', 2);
            fields.Add(parts.Length == 2 ? parts[0].Trim() : "", parts[^1].Trim(' ', '\t'));
        }
        isWhole = line is not null;
        return fields;
    }

    public override int Read(Span<byte> buffer)
    {
        if (start == end)
        {
            var read = source.Read(buffer);
            Consumed += read;
            return read;
        }
        var count = Math.Min(buffer.Length, end - start);
        ahead.AsSpan(start, count).CopyTo(buffer);
        Take(count);
        return count;
    }

    // The source is a local file, so a read never waits long enough to need another thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        cancellationToken.IsCancellationRequested ? ValueTask.FromCanceled<int>(cancellationToken) : new(Read(buffer.Span));

    private void Take(int count) => (start, Consumed) = (start + count, Consumed + count);
}
