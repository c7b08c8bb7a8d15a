using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Writers;

/// <summary>
/// The table <c>items</c> of a SQLite database. A database is changed in place, in one transaction: a file put in its
/// place would lose its other tables, and be damaged by the journal of any program that has it open.
/// </summary>
internal sealed class SqliteWriter : FormatWriter
{
    public override void CheckOldFile(OutputTarget target) => CanChangeInPlace(target);

    public override void Publish(OutputTarget target, IEnumerable<Item> items)
    {
        if (!CanChangeInPlace(target))
        {
            base.Publish(target, items);
            return;
        }
        var isNew = !File.Exists(target.FullPath);
        try
        {
            SqliteTable.Fill(target.FullPath, items, target.Append);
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
            SqliteTable.Fill(path, items, append: false);
            using var database = File.OpenRead(path);
            database.CopyTo(output);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static bool CanChangeInPlace(OutputTarget target) =>
        !target.HasContent || SqliteTable.IsDatabase(target.FullPath) || (target.Append ? throw new InvalidDataException("it is not a SQLite database") : false);
}
