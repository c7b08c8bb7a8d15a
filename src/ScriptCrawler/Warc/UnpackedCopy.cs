using Microsoft.Win32.SafeHandles;

namespace ScriptCrawler.Warc;

/// <summary>
/// A temporary file for records that do not have a gzip member each, as in a file that was packed as a whole. Without it,
/// each would have to be unpacked from the start of that file.
/// </summary>
internal sealed class UnpackedCopy(long packedLength) : IDisposable
{
    private readonly long limit = Math.Max(256L << 20, packedLength * 100);
    private SafeFileHandle? handle;

    public long Length { get; private set; }

    public FileBytes Bytes => new(Handle, Length);

    private SafeFileHandle Handle => handle ??= Create();

    /// <summary>If it throws, what was read until then stays.</summary>
    public void Add(Stream unpacked)
    {
        var buffer = new byte[64 * 1024];
        for (int count; (count = unpacked.Read(buffer)) > 0; Length += count)
        {
            if (Length + count > limit)
            {
                throw new InvalidDataException("it unpacks to more than 100 times the file's size; if you trust the file, unpack it first");
            }
            RandomAccess.Write(Handle, buffer.AsSpan(0, count), Length);
        }
    }

    public void Dispose() => handle?.Dispose();

    // Either way, not even a killed process leaves it behind.
    private static SafeFileHandle Create()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var created = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }
        return created;
    }
}
