namespace ScriptCrawler.Web;

/// <summary>Another program has the file open, and does not let it be changed.</summary>
internal sealed class FileInUseException(Exception cause) : IOException(Cause, cause)
{
    public const string Cause = "it is open in another program, such as Excel";
}

/// <summary>Files that others may have open. Windows replaces no open file, and a virus scanner opens each new one for a moment.</summary>
internal static class SharedFiles
{
    private const int LongestPause = 1024;

    // A sharing or lock violation, or a mapped file, on Windows; EWOULDBLOCK on macOS and on Linux.
    public static bool IsInUse(Exception error) => error is FileInUseException || (error is IOException
        && (OperatingSystem.IsWindows() ? (uint)error.HResult is 0x80070020 or 0x80070021 or 0x800704C8 : error.HResult is 11 or 35));

    /// <summary>Opens a file in a way that lets others write, replace and delete it.</summary>
    public static FileStream OpenRead(string path, int bufferSize = 4096) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize);

    public static byte[] ReadAllBytes(string path)
    {
        using var file = OpenRead(path, bufferSize: 0);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Renames a file over another. Those who opened the old one with <see cref="OpenRead"/> go on reading it.</summary>
    public static void Replace(string source, string path) => Retry(() =>
    {
        try
        {
            File.Move(source, path, overwrite: true);
        }
        catch (Exception error)
            when (OperatingSystem.IsWindows() && MayPass(error) && new FileInfo(path) is { Exists: true, IsReadOnly: false })
        {
            ReplaceOpenFile(source, path);
        }
    });

    /// <summary>Repeats a step for about two seconds, while its file is in use.</summary>
    public static T Retry<T>(Func<T> step)
    {
        for (var pause = 1; ; pause *= 2)
        {
            try
            {
                return step();
            }
            catch (Exception error) when (pause <= LongestPause && MayPass(error))
            {
                Thread.Sleep(pause);
            }
        }
    }

    public static void Retry(Action step) => Retry(() =>
    {
        step();
        return true;
    });

    // Windows also denies access to a file that is being deleted, and to a folder in which a file is open.
    private static bool MayPass(Exception error) =>
        IsInUse(error) || (OperatingSystem.IsWindows() && (uint)error.HResult == 0x80070005);

    // An open file can be renamed and deleted if its readers allow that, though nothing can be renamed over it.
    private static void ReplaceOpenFile(string source, string path)
    {
        var aside = $"{path}.old-{Guid.NewGuid().ToString()[..8]}";
        try
        {
            File.Move(path, aside);
        }
        catch (FileNotFoundException error)
        {
            // Another writer is doing the same.
            throw new FileInUseException(error);
        }
        try
        {
            File.Move(source, path, overwrite: true);
        }
        catch when (!File.Exists(path))
        {
            File.Move(aside, path);
            throw;
        }
        finally
        {
            if (File.Exists(path))
            {
                File.Delete(aside);
            }
        }
    }
}
