using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using static ScriptCrawler.Items.Databases.Database;

namespace ScriptCrawler.Items.Databases;

/// <summary>What the user has built on the table <c>items</c>: indexes, triggers, views, and tables that refer to it.</summary>
internal sealed partial class UserSchema
{
    private readonly Database database;
    private readonly List<Entry> entries;
    private readonly List<ForeignKey> foreignKeys;
    private readonly List<Entry> workingViews;

    public UserSchema(Database database)
    {
        this.database = database;
        entries = database.Query("SELECT type, name, tbl_name, sql FROM sqlite_schema WHERE sql NOT NULL").ConvertAll(row => new Entry(row[0]!, row[1]!, row[2]!, row[3]!));
        var primaryKey = database.Texts("SELECT name FROM pragma_table_info('items') WHERE pk > 0 ORDER BY pk");
        foreignKeys = [.. database.Query("""
                SELECT s.name, k.id, k."from", k."to" FROM sqlite_schema s, pragma_foreign_key_list(s.name) k
                WHERE s.type = 'table' AND lower(k."table") = 'items' AND lower(s.name) <> 'items' ORDER BY k.seq
                """)
            .GroupBy(row => (Table: row[0]!, Id: row[1]))
            .Select(key => new ForeignKey(key.Key.Table, [.. key.Select((row, place) => (row[2]!, row[3] ?? primaryKey.ElementAtOrDefault(place) ?? "rowid"))]))];
        workingViews = entries.FindAll(entry => entry.Type == "view" && ErrorOf(entry) is null);
    }

    public bool HasForeignKeys => foreignKeys.Count > 0;

    public bool IsItemsAView => entries.Exists(entry => entry.Type == "view" && IsItems(entry.Name));

    /// <summary>Whether dropping the table would take something with it, or leave something without a column that it names.</summary>
    public bool DependsOnItems => entries.Exists(entry => !IsItems(entry.Name) && NamesItems().IsMatch(entry.Sql));

    private IEnumerable<Entry> Triggers => entries.Where(entry => entry.Type == "trigger" && IsItems(entry.Table));

    /// <summary>A table of another name that has a column for every field, as one that was renamed does.</summary>
    public string? TableWith(IReadOnlyList<string> fields) => entries.Find(entry =>
        entry.Type == "table" && !IsVirtual(entry) && fields.Count > 0 && !fields.Except(database.ColumnsOf(entry.Name), StringComparer.OrdinalIgnoreCase).Any())?.Name;

    /// <summary>A row number means another item after the rows are replaced, and whatever refers to it would follow.</summary>
    public void CheckKeysAreFields(IEnumerable<string> filledColumns)
    {
        foreach (var key in foreignKeys)
        {
            if (key.Columns.Select(pair => pair.To).Except(filledColumns, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } column && CountRows(key, "1") != "0")
            {
                throw new IOException($"its table {key.Table} refers to items by the column {column}, which is not a field of the new items, so replacing them "
                    + "would tie its rows to the wrong ones. Add to the file with -o, or name another");
            }
        }
    }

    /// <summary>Replaces the rows without running the table's triggers, which could change any other table.</summary>
    public IEnumerable<string> ReplaceRows(Action insert)
    {
        foreach (var trigger in Triggers)
        {
            database.Run($"DROP TRIGGER {Quote(trigger.Name)}");
        }
        database.Run("DELETE FROM items");
        insert();
        foreach (var trigger in Triggers)
        {
            database.Run(trigger.Sql);
        }
        foreach (var index in entries.Where(entry => IsVirtual(entry) && IndexesItems().IsMatch(entry.Sql)))
        {
            database.Run($"INSERT INTO {Quote(index.Name)} ({Quote(index.Name)}) VALUES ('rebuild')");
        }
        var warnings = foreignKeys.Select(OrphanWarning).OfType<string>().ToList();
        if (Triggers.Any())
        {
            warnings.Add($"the triggers on items ({string.Join(", ", Triggers.Select(trigger => trigger.Name))}) are kept, but did not run, since -O changes no other table.");
        }
        return warnings;
    }

    public void CheckViewsStillWork()
    {
        foreach (var view in workingViews)
        {
            if (ErrorOf(view) is { } error)
            {
                throw new IOException($"a new column in items would break its view {view.Name} ({error.TrimEnd('.')}). Name the columns in the view, or name another file");
            }
        }
    }

    private static bool IsItems(string name) => name.Equals("items", StringComparison.OrdinalIgnoreCase);

    private static bool IsVirtual(Entry entry) => entry.Sql.StartsWith("CREATE VIRTUAL", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\bitems\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NamesItems();

    // A full-text index that keeps no text of its own.
    [GeneratedRegex("""\bfts[45]\b.*\bcontent\s*=\s*['"`\[]?items\b""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex IndexesItems();

    private string? OrphanWarning(ForeignKey key)
    {
        var count = CountRows(key, $"({string.Join(", ", key.Columns.Select(pair => Quote(pair.From)))}) NOT IN "
            + $"(SELECT {string.Join(", ", key.Columns.Select(pair => Quote(pair.To)))} FROM items WHERE {AllSet(key.Columns.Select(pair => pair.To))})");
        return count == "0" ? null : $"rows of the table {key.Table} ({count}) refer to items that this run did not find. They are kept.";
    }

    private static string AllSet(IEnumerable<string> columns) => string.Join(" AND ", columns.Select(column => $"{Quote(column)} NOT NULL"));

    private string CountRows(ForeignKey key, string condition) =>
        database.Texts($"SELECT count(*) FROM {Quote(key.Table)} WHERE {AllSet(key.Columns.Select(pair => pair.From))} AND {condition}")[0];

    private string? ErrorOf(Entry view)
    {
        try
        {
            database.Run($"SELECT * FROM {Quote(view.Name)} LIMIT 0");
            return null;
        }
        catch (SqliteException error)
        {
            return error.Message;
        }
    }

    private sealed record Entry(string Type, string Name, string Table, string Sql);

    private sealed record ForeignKey(string Table, List<(string From, string To)> Columns);
}
