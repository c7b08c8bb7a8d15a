using System.Buffers;

namespace ScriptCrawler.Items.Files;

/// <summary>Adds items to a file as JSON Lines. Each call reaches the system at once, in whole lines.</summary>
internal sealed class LineFile(FileStream stream) : IDisposable
{
    private readonly ArrayBufferWriter<byte> lines = new();

    public FileStream Stream => stream;

    public long Count { get; private set; }

    public bool WritesCrLf { get; set; }

    public void Add(IReadOnlyList<Item> items)
    {
        lines.ResetWrittenCount();
        foreach (var item in items)
        {
            lines.Write(item.Utf8);
            lines.Write(WritesCrLf ? "\r\n"u8 : "\n"u8);
        }
        var end = stream.Position;
        try
        {
            stream.Write(lines.WrittenSpan);
            Count += items.Count;
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            // A full disk takes part of a line.
            DiskErrors.Tidy(() => stream.SetLength(end));
            throw;
        }
    }

    /// <summary>The items that were added, from the first one's position.</summary>
    public IEnumerable<Item> ReadFrom(long position)
    {
        stream.Position = position;
        foreach (var line in ByteLines.Read(stream))
        {
            yield return Item.FromUtf8(line.Span.TrimEnd((byte)'\r').ToArray());
        }
    }

    public void Dispose() => stream.Dispose();
}
