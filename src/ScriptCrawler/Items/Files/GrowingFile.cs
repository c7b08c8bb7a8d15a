using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Appending;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>A JSON Lines file that grows in place, so that it can be followed. Unless kept, it is put back as it was.</summary>
internal sealed class GrowingFile : IDisposable
{
    private readonly OutputTarget target;
    private readonly ILogger log;
    private readonly bool existed;
    private readonly LineFile file;
    private OldLines old = OldLines.None;
    private Action? restore;
    private long firstNewLine;
    private bool isKept;

    private GrowingFile(OutputTarget target, ILogger log)
    {
        (this.target, this.log) = (target, log);
        existed = File.Exists(target.FullPath);
        file = new LineFile(new FileStream(target.FullPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));
    }

    /// <summary>This run's items.</summary>
    public IEnumerable<Item> Added => file.Count == 0 ? [] : file.ReadFrom(firstNewLine);

    public static GrowingFile Open(OutputTarget target, ILogger log)
    {
        var growing = new GrowingFile(target, log);
        try
        {
            LockAgainstOtherRuns(growing.file.Stream);
            growing.old = growing.file.Stream.Length > 0 ? OldLines.Copy(growing.file.Stream, Stream.Null) : OldLines.None;
            growing.file.WritesCrLf = growing.old.HasCrLf;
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
        RepairLastLine();
        file.Add(items);
    }

    /// <param name="reordered">This run's items in another order. They take the same room, and are written over the lines.</param>
    public void Keep(IEnumerable<Item>? reordered)
    {
        RepairLastLine();
        if (reordered is not null)
        {
            file.Stream.Position = firstNewLine;
            foreach (var batch in reordered.InBatches())
            {
                file.Add(batch);
            }
        }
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
        if (!isKept && restore is not null)
        {
            DiskErrors.Tidy(restore);
        }
        file.Dispose();
        if (!isKept && !existed)
        {
            DiskErrors.Tidy(() => File.Delete(target.FullPath));
        }
    }

    // Two writers would overwrite each other's lines. The locked byte lies far past the end, so readers are not hindered.
    private static void LockAgainstOtherRuns(FileStream stream)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                stream.Lock(long.MaxValue - 1, 1);
            }
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            throw new IOException("another run is writing to it. Give each run a file of its own", error);
        }
    }

    private void RepairLastLine()
    {
        if (restore is not null)
        {
            return;
        }
        var stream = file.Stream;
        var length = Math.Min(old.Length, stream.Length);
        var (tail, written) = (new byte[stream.Length - length], File.GetLastWriteTimeUtc(stream.SafeFileHandle));
        var cutBefore = new FileInfo(OldLines.CutPath(target)) is { Exists: true } cut ? cut.Length : 0;
        stream.Position = length;
        stream.ReadExactly(tail);
        restore = () => Restore(length, tail, written, cutBefore);
        old.SaveCutLine(target, log);
        stream.SetLength(length);
        stream.Position = length;
        if (length < old.Length)
        {
            stream.Write(old.HasCrLf ? "\r\n"u8 : "\n"u8);
        }
        firstNewLine = stream.Position;
    }

    private void Restore(long length, byte[] tail, DateTime written, long cutBefore)
    {
        file.Stream.SetLength(length);
        file.Stream.Position = length;
        file.Stream.Write(tail);
        if (tail.Length > 0 && cutBefore == 0)
        {
            File.Delete(OldLines.CutPath(target));
        }
        else if (tail.Length > 0)
        {
            using var cut = File.OpenWrite(OldLines.CutPath(target));
            cut.SetLength(cutBefore);
        }
        File.SetLastWriteTimeUtc(file.Stream.SafeFileHandle, written);
    }
}
