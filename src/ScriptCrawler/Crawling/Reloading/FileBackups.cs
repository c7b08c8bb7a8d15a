namespace ScriptCrawler.Crawling.Reloading;

/// <summary>Copies of the files that earlier versions wrote. Without them, <c>File.CreateText</c> in a script would empty its file at every save.</summary>
internal sealed class FileBackups
{
    // The copy is beside the file, so that the user finds it if the process dies.
    private const string Suffix = ".before-reload";
    private readonly HashSet<string> copied = [];

    public bool IsEmpty => copied.Count == 0;

    /// <summary>Returns false if a file is locked. It needs no copy then, because no other version can open it.</summary>
    public bool Create(IEnumerable<string> paths)
    {
        var hasAll = true;
        foreach (var path in paths.Where(File.Exists))
        {
            using var file = TryOpen(path);
            hasAll &= file is not null;
            if (file is not null && !copied.Contains(path))
            {
                File.Copy(path, path + Suffix, overwrite: true);
                copied.Add(path);
            }
        }
        return hasAll;
    }

    /// <summary>Puts the old content back, and returns the files that changed. A locked file keeps its copy for a later call.</summary>
    /// <param name="keepNewContent">Whether what was written since the copy follows it, or is dropped.</param>
    public List<string> Restore(bool keepNewContent)
    {
        var changed = new List<string>();
        foreach (var path in copied.ToList())
        {
            using var file = TryOpen(path);
            if (file is not null)
            {
                changed.AddRange(Restore(file, keepNewContent) ? [path] : []);
                copied.Remove(path);
                File.Delete(path + Suffix);
            }
        }
        return changed;
    }

    private static FileStream? TryOpen(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static bool Restore(FileStream file, bool keepNewContent)
    {
        using var copy = File.Open(file.Name + Suffix, FileMode.Open);
        var (common, header) = Compare(copy, file);
        if (common == copy.Length && (keepNewContent || common == file.Length))
        {
            return false;
        }
        // What the new version wrote again at the start of the file is a header, which is not repeated.
        (copy.Position, file.Position) = (copy.Length, !keepNewContent || common == file.Length ? file.Length : header);
        file.CopyTo(copy);
        (copy.Position, file.Position) = (0, 0);
        copy.CopyTo(file);
        file.SetLength(copy.Length);
        return true;
    }

    /// <summary>How many bytes both streams begin with, and how many of those are a first line of text or a byte order mark.</summary>
    private static (long Common, int Header) Compare(Stream first, Stream second)
    {
        var (a, b, common) = (new byte[1 << 16], new byte[1 << 16], 0L);
        int? header = null;
        for (var same = a.Length; same == a.Length; common += same)
        {
            same = Fill(first, a).CommonPrefixLength(Fill(second, b));
            var line = a.AsSpan(0, a.AsSpan(0, same).IndexOf((byte)'\n') + 1);
            header ??= !line.IsEmpty && !line.ContainsAnyInRange<byte>(0, 8) ? line.Length : a.AsSpan(0, same).StartsWith("\uFEFF"u8) ? 3 : 0;
        }
        return (common, header ?? 0);
    }

    private static Span<byte> Fill(Stream stream, byte[] buffer) => buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
}
