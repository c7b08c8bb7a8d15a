using Microsoft.Win32.SafeHandles;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>A file's bytes up to an end, read at any offset. The handle stays its owner's.</summary>
internal sealed class FileBytes(SafeFileHandle handle, long end)
{
    private const int ChunkSize = 8192;

    public FileBytes(SafeFileHandle handle)
        : this(handle, RandomAccess.GetLength(handle))
    {
    }

    public long End => end;

    /// <summary>How much has been read, counting each time.</summary>
    public long Work { get; private set; }

    /// <summary>The part of the buffer that was filled.</summary>
    public Span<byte> Read(long offset, Span<byte> buffer)
    {
        var count = offset >= end ? 0 : RandomAccess.Read(handle, buffer[..(int)Math.Min(buffer.Length, end - offset)], offset);
        Work += count;
        return buffer[..count];
    }

    /// <summary>The next place of the pattern, or the end.</summary>
    public long Find(ReadOnlySpan<byte> pattern, long from)
    {
        Span<byte> buffer = stackalloc byte[ChunkSize];
        for (; from < end; from += ChunkSize - pattern.Length)
        {
            if (Read(from, buffer).IndexOf(pattern) is >= 0 and var index)
            {
                return from + index;
            }
        }
        return end;
    }

    /// <summary>Goes past line ends and NULs, which may lie between records.</summary>
    public long SkipPadding(long from)
    {
        Span<byte> buffer = stackalloc byte[256];
        for (; from < end; from += buffer.Length)
        {
            if (Read(from, buffer).IndexOfAnyExcept("\r\n\0"u8) is >= 0 and var index)
            {
                return from + index;
            }
        }
        return end;
    }

    public Stream From(long offset) => new Reader(this, offset);

    private sealed class Reader(FileBytes bytes, long offset) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            var count = bytes.Read(offset, buffer).Length;
            offset += count;
            return count;
        }
    }
}
