using System.Collections;
using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Items.Files;

/// <summary>
/// The items of a run so far, as JSON Lines on the disk. It keeps memory flat, lets a table know its columns before its
/// first row, and is what a killed run leaves behind.
/// </summary>
internal sealed class Spool : IEnumerable<Item>, IDisposable
{
    private const int AlreadyExists = 17;
    private const int AlreadyExistsOnWindows = unchecked((int)0x80070050);
    private readonly LineFile file;
    private bool isKept;

    private Spool(FileStream stream) => file = new LineFile(stream);

    public static Spool Beside(OutputTarget target, ILogger log)
    {
        for (var number = 1; ; number++)
        {
            var path = target.FullPath + (number == 1 ? ".partial.jsonl" : $".partial-{number}.jsonl");
            try
            {
                return new Spool(target.CreateBeside(path, bufferSize: 0));
            }
            catch (IOException error) when (error.HResult is AlreadyExists or AlreadyExistsOnWindows || Path.Exists(path))
            {
                // The other run may have finished, and deleted its file, since.
                if (new FileInfo(path) is { Exists: true, Length: > 0 })
                {
                    log.LogWarning("{Path} holds the items of another run, which has not finished or has missed its Expect. Delete it if you do not need them.", path);
                }
            }
        }
    }

    /// <summary>One that even a killed run does not leave behind.</summary>
    public static Spool Unlinked(OutputTarget target)
    {
        var stream = target.CreateBeside($"{target.FullPath}.{Path.GetRandomFileName()}", bufferSize: 0);
        DiskErrors.Tidy(() => File.Delete(stream.Name));
        return new Spool(stream);
    }

    /// <summary>Writes items to a partial file for the user.</summary>
    /// <returns>Its path; null if there are no items.</returns>
    public static string? KeepBeside(OutputTarget target, IEnumerable<Item> items, ILogger log)
    {
        using var spool = Beside(target, log);
        foreach (var batch in items.InBatches())
        {
            spool.Add(batch);
        }
        return spool.Keep();
    }

    public static Spool InTemporaryFolder() =>
        new(new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0));

    public void Add(IReadOnlyList<Item> items) => file.Add(items);

    /// <summary>Keeps the file for the user.</summary>
    /// <returns>Its path; null if it has no items.</returns>
    public string? Keep()
    {
        isKept = file.Count > 0;
        return isKept ? file.Stream.Name : null;
    }

    /// <summary>Keeps the file, and gives the sentence that says so.</summary>
    public string KeepAfterFailure() => Keep() is { } path ? $" This run's items ({file.Count}) are kept in {path}." : "";

    public IEnumerator<Item> GetEnumerator() => file.ReadFrom(0).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose()
    {
        file.Dispose();
        if (!isKept)
        {
            DiskErrors.Tidy(() => File.Delete(file.Stream.Name));
        }
    }
}
