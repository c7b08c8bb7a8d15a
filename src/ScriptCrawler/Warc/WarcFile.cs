using System.Diagnostics.CodeAnalysis;
using Microsoft.Win32.SafeHandles;

namespace ScriptCrawler.Warc;

/// <summary>A WARC file to be read. It is open only during each read, so a folder may hold any number of them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Crawls share an index, so the copy's handle is left to its finalizer.")]
internal sealed class WarcFile(string path)
{
    private UnpackedCopy? copy;
    private bool isPacked;

    public string Path => path;

    public static bool HasName(string path) =>
        path.EndsWith(".warc", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".warc.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a record begins anywhere in it.</summary>
    public bool HasRecords()
    {
        using var handle = OpenHandle();
        var bytes = new FileBytes(handle);
        using var unused = new UnpackedCopy(bytes.End);
        return WarcScanner.For(bytes, WarcScanner.IsPacked(bytes, path), unused).FindRecord(0) < bytes.End;
    }

    public IEnumerable<WarcEntry> Scan()
    {
        using var handle = OpenHandle();
        var bytes = new FileBytes(handle);
        (isPacked, copy) = (WarcScanner.IsPacked(bytes, path), new UnpackedCopy(bytes.End));
        foreach (var entry in WarcScanner.For(bytes, isPacked, copy).Scan())
        {
            yield return entry;
        }
    }

    /// <summary>Opens a record that the scan found.</summary>
    public RecordReader Open(long offset, bool isInCopy)
    {
        if (isInCopy)
        {
            return new RecordReader(copy!.Bytes.From(offset));
        }
        var handle = OpenHandle();
        try
        {
            var bytes = new FileBytes(handle);
            var source = isPacked ? new GzipMember(bytes, offset) : bytes.From(offset);
            return new RecordReader(source, source, handle);
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    private SafeFileHandle OpenHandle() => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
}
