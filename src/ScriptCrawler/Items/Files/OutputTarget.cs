using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>The place that an output goes to: a file, which is replaced in one step, or a device or pipe, which is written through.</summary>
internal sealed class OutputTarget(string name, bool append)
{
    private readonly string? windowsDevice = Devices.OnWindows(name);

    /// <summary>The path as the user gave it.</summary>
    public string Name => name;

    public string FullPath { get; } = Devices.OnWindows(name) ?? FileNamed(name);

    public bool Append => append;

    public bool HasContent => windowsDevice is null && new FileInfo(FullPath) is { Exists: true, Length: > 0 };

    /// <summary>Creates the folder and checks that a file which is there can be written.</summary>
    /// <returns>The open stream if the target is a device or pipe, otherwise null.</returns>
    public Stream? Prepare()
    {
        if (windowsDevice is not null)
        {
            return Devices.Open(windowsDevice);
        }
        if (Directory.Exists(FullPath))
        {
            throw new IOException("it is a folder. Name a file");
        }
        Directory.CreateDirectory(Path.GetDirectoryName(FullPath)!);
        if (!File.Exists(FullPath))
        {
            return null;
        }
        var stream = SharedFiles.Retry(() =>
            new FileStream(FullPath, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
        if (RealPath.IsOpenStream(FullPath) || !IsOrdinaryFile(stream))
        {
            return stream;
        }
        stream.Dispose();
        return null;
    }

    /// <summary>The same for a file that other code will write, and so also checks that a new one can be made.</summary>
    public Stream? PrepareForAnother()
    {
        var device = Prepare();
        if (device is null && !File.Exists(FullPath))
        {
            File.Create(FullPath, bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
        }
        return device;
    }

    /// <summary>Throws if another program has the file open in a way that keeps it from being replaced.</summary>
    public void RejectInUse() => SharedFiles.Retry(() =>
    {
        if (!File.Exists(FullPath))
        {
            return;
        }
        if (OperatingSystem.IsWindows())
        {
            // This changes nothing, but fails if even a reader would keep the file from being renamed.
            File.Move(FullPath, FullPath);
        }
        OpenOld().Dispose();
    });

    /// <summary>A new file beside this one, for when this one is in use.</summary>
    public OutputTarget Substitute() => new(FreeName.Like(name), append: false);

    public FileStream OpenOld() => SharedFiles.OpenRead(FullPath);

    /// <summary>Creates a file that will hold the target's data, and so is as private as the target.</summary>
    public FileStream CreateBeside(string path, int bufferSize)
    {
        var stream = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, bufferSize);
        if (!OperatingSystem.IsWindows() && File.Exists(FullPath))
        {
            // Some file systems have no modes.
            DiskErrors.Tidy(() => CopyModeTo(path));
        }
        return stream;
    }

    /// <summary>Writes the new file beside the old one, and renames it once it is whole and on the disk.</summary>
    public void Replace(Action<FileStream> write)
    {
        using var exclusive = WaitForLock();
        RejectInUse();
        var temporary = FullPath + ".partial";
        try
        {
            File.Delete(temporary);
            using (var stream = CreateBeside(temporary, bufferSize: 64 * 1024))
            {
                write(stream);
                stream.Flush(flushToDisk: HasContent);
            }
            SharedFiles.Replace(temporary, FullPath);
        }
        finally
        {
            DiskErrors.Tidy(() => File.Delete(temporary));
        }
    }

    public CrawlStoppedException CannotAppend(string cause, string more = "") =>
        new($"Cannot add to {name}: {cause.TrimEnd('.')}. The file is unchanged; name another, or replace it with -O.{more}");

    /// <param name="kept">The file that has the items instead.</param>
    public CrawlStoppedException WrittenElsewhere(OutputTarget kept, Exception cause) => new(
        $"Cannot write {name}: {FileInUseException.Cause}. Nothing is lost: this run's items are in {kept.Name}.", cause);

    private static string FileNamed(string name)
    {
        WindowsNames.Check(name);
        return RealPath.Of(name);
    }

    // .NET does not tell a file's type. Devices and pipes are empty, and refuse to be given a length.
    private static bool IsOrdinaryFile(FileStream stream)
    {
        try
        {
            if (stream.Length == 0)
            {
                stream.SetLength(0);
            }
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }

    private void CopyModeTo(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(FullPath));
        }
    }

    // Two runs that add to one file take turns, so that the second reads what the first wrote.
    private FileStream WaitForLock()
    {
        var path = FullPath + ".partial.lock";
        while (true)
        {
            try
            {
                return SharedFiles.Retry(() =>
                    new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0,
                        FileOptions.DeleteOnClose));
            }
            catch (IOException error) when (SharedFiles.IsInUse(error))
            {
                Thread.Sleep(50);
            }
        }
    }
}
