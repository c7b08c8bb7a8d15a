namespace ScriptCrawler.Http.Bodies;

internal static class DiskFiles
{
    /// <summary>A new file with no buffer, so that a full disk shows at the write and not on closing.</summary>
    public static FileStream Create(string path, bool isPrivate)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }
        return new FileStream(path, options);
    }

    // .NET reports a file that outgrows the file system's limit as an argument out of range.
    public static bool IsFailure(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>For cleaning up, where a failure must not hide the one being reported.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception error) when (IsFailure(error))
        {
        }
    }
}
