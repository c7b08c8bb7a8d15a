using Microsoft.Data.Sqlite;
using ScriptCrawler.Formats;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Items.Writers;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Databases;

/// <summary>
/// The table <c>items</c> of a SQLite database. A database is changed in place, in one transaction: a file put in its
/// place would lose its other tables, and be damaged by the journal of any program that has it open.
/// </summary>
/// <param name="warn">Tells the user something about this file.</param>
internal sealed class SqliteWriter(Action<string> warn) : FormatWriter
{
    private const int Busy = 5;
    private readonly ColumnLimit limit = new(2000, "a SQLite table");

    public override bool DependsOnFields => true;

    public override bool IsShared => true;

    public override void CheckOldFile(OutputTarget target, IReadOnlyList<Item> items)
    {
        try
        {
            if (target.HasContent && CanChangeInPlace(target))
            {
                RejectLocked(target);
                Fill(target.FullPath, items, target.Append, commit: false);
            }
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            // Another program is writing now. It may well have finished by the end of the crawl.
        }
    }

    public override void CheckLimits(IReadOnlyList<Item> items) => limit.Add(items);

    public override void Publish(OutputTarget target, IEnumerable<Item> items)
    {
        if (!CanChangeInPlace(target))
        {
            base.Publish(target, items);
            return;
        }
        var isNew = !File.Exists(target.FullPath);
        RejectLocked(target);
        try
        {
            Fill(target.FullPath, items, target.Append, commit: true).ForEach(warn);
        }
        catch (IOException) when (isNew && !target.HasContent)
        {
            File.Delete(target.FullPath);
            throw;
        }
    }

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var path = Path.GetTempFileName();
        try
        {
            Fill(path, items, append: false, commit: true);
            using var database = File.OpenRead(path);
            database.CopyTo(output);
        }
        finally
        {
            DiskErrors.Tidy(() => File.Delete(path));
        }
    }

    // SQLite would open the file read-only, and blame that.
    private static void RejectLocked(OutputTarget target) => target.Prepare()?.Dispose();

    // A damaged database counts as one, and so is refused: its other tables may yet be recovered.
    private static bool CanChangeInPlace(OutputTarget target) =>
        !target.HasContent
        || UnicodeText.StartOf(target.OpenOld, 16).AsSpan().SequenceEqual("SQLite format 3\0"u8)
        || (target.Append ? throw new InvalidDataException("it is not a SQLite database") : false);

    private List<string> Fill(string path, IEnumerable<Item> items, bool append, bool commit)
    {
        try
        {
            using var database = new Database(path, waitSeconds: commit ? 30 : 1);
            return new SqliteTable(database, limit).Fill(items, append, commit);
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode == Busy ? new FileInUseException(error) : new IOException(error.Message, error);
        }
    }
}
