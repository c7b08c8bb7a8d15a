using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>
/// Keeps what an old version wrote while a new one opens the same files. A script that begins with
/// <c>File.CreateText</c> would otherwise empty its file at every save.
/// </summary>
internal sealed class FileKeeper
{
    // The copy lies beside the file, so that it can be found if the process dies before it is put back.
    private const string CopySuffix = ".before-reload";
    private readonly List<string> paths = [];

    /// <summary>Copies the files aside. What has been written to them must have been flushed.</summary>
    public FileKeeper(IEnumerable<string> files)
    {
        foreach (var path in files.Where(File.Exists).Where(CanBeOpened))
        {
            File.Copy(path, path + CopySuffix, overwrite: true);
            paths.Add(path);
        }
    }

    /// <summary>Puts the old content back in front of each file that has lost it, and has the spiders go on at the end.</summary>
    public void Restore(params Spider?[] spiders)
    {
        var holders = spiders.OfType<Spider>().Select(spider => new HeldFiles(spider)).ToList();
        holders.ForEach(held => held.Flush());
        foreach (var path in paths)
        {
            Restore(path);
            File.Delete(path + CopySuffix);
        }
        holders.ForEach(held => held.MoveToEnd(paths));
    }

    /// <summary>A file that the old version has locked is safe already: the new one cannot open it either.</summary>
    private static bool CanBeOpened(string path)
    {
        try
        {
            Open(path).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static FileStream Open(string path) => new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);

    private static void Restore(string path)
    {
        using var copy = File.OpenRead(path + CopySuffix);
        using var file = Open(path);
        var shared = CommonLength(copy, file);
        if (shared == copy.Length)
        {
            return;
        }
        // If the new version has written only what the file began with, that is a header, and is not repeated.
        var added = new byte[shared == file.Length ? 0 : file.Length];
        file.Position = 0;
        file.ReadExactly(added);
        (copy.Position, file.Position) = (0, 0);
        copy.CopyTo(file);
        file.Write(added);
    }

    private static long CommonLength(Stream first, Stream second)
    {
        var (a, b, length) = (new byte[1 << 16], new byte[1 << 16], 0L);
        for (var same = a.Length; same == a.Length; length += same)
        {
            same = Fill(first, a).CommonPrefixLength(Fill(second, b));
        }
        return length;
    }

    private static Span<byte> Fill(Stream stream, byte[] buffer) => buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
}
