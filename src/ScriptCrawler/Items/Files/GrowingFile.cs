using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Files;

/// <summary>A JSON Lines file that grows in place, so that it can be followed. Unless kept, it is put back as it was.</summary>
internal sealed class GrowingFile : IDisposable
{
    private readonly OutputTarget target;
    private readonly ILogger log;
    private readonly bool existed;
    private readonly LineFile file;
    private OldLines old = OldLines.None;
    private bool isChanged;
    private bool isKept;

    private GrowingFile(OutputTarget target, ILogger log)
    {
        (this.target, this.log) = (target, log);
        existed = File.Exists(target.FullPath);
        file = new LineFile(new FileStream(target.FullPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));
    }

    public static GrowingFile Open(OutputTarget target, ILogger log)
    {
        var growing = new GrowingFile(target, log);
        try
        {
            Claim(growing.file.Stream);
            growing.old = growing.file.Stream.Length > 0 ? OldLines.Copy(growing.file.Stream, Stream.Null) : OldLines.None;
            return growing;
        }
        catch
        {
            growing.file.Dispose();
            throw;
        }
    }

    public void Add(IReadOnlyList<Item> items)
    {
        MendEnd();
        file.Add(items);
    }

    public void Keep()
    {
        MendEnd();
        isKept = true;
    }

    /// <summary>Keeps the whole lines that were written, and gives the sentence that says so.</summary>
    public string KeepAfterFailure()
    {
        isKept = file.Count > 0;
        return isKept ? $" It holds this run's first items ({file.Count})." : "";
    }

    public void Dispose()
    {
        if (!isKept && isChanged)
        {
            DiskErrors.Tidy(Restore);
        }
        file.Dispose();
        if (!isKept && !existed)
        {
            DiskErrors.Tidy(() => File.Delete(target.FullPath));
        }
    }

    // Two writers would overwrite each other's lines. The locked byte lies far past the end, so readers are not hindered.
    private static void Claim(FileStream stream)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                stream.Lock(long.MaxValue - 1, 1);
            }
        }
        catch (IOException error) when (OutputTarget.IsHeldByAnother(error))
        {
            throw new IOException("another run is writing to it. Give each run a file of its own", error);
        }
    }

    private void MendEnd()
    {
        if (isChanged)
        {
            return;
        }
        isChanged = true;
        if (old.Length + old.CutLine.Length == 0)
        {
            return;
        }
        old.SetCutLineAside(target, log);
        var length = Math.Min(old.Length, file.Stream.Length);
        file.Stream.SetLength(length);
        file.Stream.Position = length;
        if (length < old.Length)
        {
            file.Stream.WriteByte((byte)'\n');
        }
        old = old with { Length = length };
    }

    private void Restore()
    {
        file.Stream.SetLength(Math.Min(old.Length, file.Stream.Length));
        file.Stream.Seek(0, SeekOrigin.End);
        file.Stream.Write(old.CutLine);
    }
}
