using System.Buffers.Binary;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Caching;

/// <summary>
/// Named entries, one file each: a format version, a checksum and the content. An entry appears whole or not at all, so
/// any number of processes can share the folder. One that is damaged or of another version counts as missing.
/// </summary>
internal sealed class CacheStore(string? root)
{
    public const int MostEntries = 500;
    private const int HeaderLength = 1 + sizeof(ulong);
    private static readonly TimeSpan KeepUnusedFor = TimeSpan.FromDays(30);

    private readonly CacheFolder folder = new(root);

    public byte[]? Read(string name)
    {
        try
        {
            var path = Path.Combine(folder.Path, name);
            if (!File.Exists(path) || folder.WhyUnsafe() is not null)
            {
                return null;
            }
            var bytes = SharedFiles.ReadAllBytes(path);
            if (bytes.Length < HeaderLength
                || bytes[0] != EntryFormat.Version
                || BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(1)) != ContentHash.Of(bytes.AsSpan(HeaderLength)))
            {
                return null;
            }
            MarkUsed(path);
            return bytes[HeaderLength..];
        }
        catch (Exception error) when (IsFileError(error))
        {
            return null;
        }
    }

    /// <returns>Null, or why the entry could not be kept.</returns>
    public string? Write(string name, byte[] content)
    {
        var temporary = Path.Combine(folder.Path, $"{name}.{Path.GetRandomFileName()}.tmp");
        try
        {
            folder.Create();
            if (folder.WhyUnsafe() is { } danger)
            {
                return $"{danger}. Set {CacheFolder.Variable} to a folder of your own.";
            }
            var header = new byte[HeaderLength];
            header[0] = EntryFormat.Version;
            BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(1), ContentHash.Of(content));
            File.WriteAllBytes(temporary, [.. header, .. content]);
            SharedFiles.Replace(temporary, Path.Combine(folder.Path, name));
            Try(Prune);
            return null;
        }
        catch (Exception error) when (IsFileError(error))
        {
            Try(() => File.Delete(temporary));
            return $"the cache cannot be written: {error.Message.TrimEnd('.')}. Set {CacheFolder.Variable} to a folder that can.";
        }
    }

    private static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

    private static void MarkUsed(string path) => Try(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));

    // Cleanup may fail: another run may be cleaning too, or the disk may be read-only.
    private static void Try(Action housekeeping)
    {
        try
        {
            housekeeping();
        }
        catch (Exception error) when (IsFileError(error))
        {
        }
    }

    private void Prune()
    {
        var newestFirst = new DirectoryInfo(folder.Path).GetFiles().OrderByDescending(file => file.LastWriteTimeUtc);
        var oldest = DateTime.UtcNow - KeepUnusedFor;
        foreach (var file in newestFirst.Where((file, rank) => rank >= MostEntries || file.LastWriteTimeUtc < oldest))
        {
            Try(file.Delete);
        }
    }
}
