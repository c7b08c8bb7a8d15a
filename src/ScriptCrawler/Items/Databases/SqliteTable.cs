using ScriptCrawler.Items.Writers;
using static ScriptCrawler.Items.Databases.Database;

namespace ScriptCrawler.Items.Databases;

/// <summary>Fills the table <c>items</c>. Columns have no declared type, so each value keeps its own.</summary>
internal sealed class SqliteTable(Database database, ColumnLimit limit)
{
    // A table must have a column. This one stands in until an item has a field.
    private const string Placeholder = "(no fields)";
    private readonly List<string> warnings = [];

    /// <param name="commit">False for a dry run.</param>
    /// <returns>What the user should be told.</returns>
    public List<string> Fill(IEnumerable<Item> items, bool append, bool commit)
    {
        var schema = new UserSchema(database);
        if (schema.IsItemsAView && !append)
        {
            throw new IOException("in it, items is a view and not a table. Rename the view, or name another file");
        }
        // With foreign keys on, removing or replacing an item would delete or change the rows that refer to it.
        database.Run($"PRAGMA foreign_keys = {(append && !schema.HasForeignKeys ? "ON" : "OFF")}");
        using var transaction = database.Connection.BeginTransaction();
        var (fields, old) = (FieldNames.Of(items), database.ColumnsOf("items"));
        if (append && old.Count == 0 && schema.TableWith(fields) is { } similar)
        {
            warnings.Add($"the rows went to a new table, items. If they belong in the table {similar}, move them there, and rename it to items.");
        }
        var keepsTable = old.Count > 0 && (append || schema.DependsOnItems);
        limit.OldHeadings = keepsTable && old is not [Placeholder] ? old : [];
        var names = keepsTable ? AddColumns(fields, old) : CreateTable(fields);
        if (append || !keepsTable)
        {
            Insert(items, names);
        }
        else
        {
            if (fields.Count > 0 || commit)
            {
                schema.CheckKeysAreFields(names.Values);
            }
            warnings.AddRange(schema.ReplaceRows(() => Insert(items, names)));
        }
        schema.CheckViewsStillWork();
        if (commit)
        {
            transaction.Commit();
        }
        return warnings;
    }

    // SQL names ignore case and cannot hold a NUL, so a field that would collide with another gets a number.
    private static Dictionary<string, string> NamesFor(IReadOnlyList<string> fields, List<string> old)
    {
        var names = new Dictionary<string, string>();
        var taken = new HashSet<string>(old, StringComparer.OrdinalIgnoreCase);
        foreach (var field in fields)
        {
            var stem = field.Length == 0 ? "_" : field.Replace('\0', '_');
            var name = stem;
            for (var number = 2; !IsFree(name, field); number++)
            {
                name = $"{stem}_{number}";
            }
            names[field] = name;
        }
        return names;

        bool IsFree(string name, string field) =>
            (name == field || !fields.Contains(name)) && !names.ContainsValue(name) && (old.Contains(name) || taken.Add(name));
    }

    // Each field's column.
    private OrderedDictionary<string, string> Match(IReadOnlyList<string> fields, List<string> old)
    {
        limit.Check(fields.Count);
        var names = NamesFor(fields, old);
        var columns = new Columns(old, fields, field => names[field]);
        limit.Check(columns.Headers.Count);
        return new(fields.Select(field => KeyValuePair.Create(field, columns.Headers[columns[field]])));
    }

    private OrderedDictionary<string, string> CreateTable(IReadOnlyList<string> fields)
    {
        var names = Match(fields, []);
        database.Run("DROP TABLE IF EXISTS items");
        database.Run($"CREATE TABLE items ({string.Join(", ", names.Values.DefaultIfEmpty(Placeholder).Select(Quote))})");
        return names;
    }

    private OrderedDictionary<string, string> AddColumns(IReadOnlyList<string> fields, List<string> old)
    {
        var names = Match(fields, old is [Placeholder] ? [] : old);
        foreach (var (place, added) in names.Values.Except(old).Index())
        {
            database.Run(place == 0 && old is [Placeholder]
                ? $"ALTER TABLE items RENAME COLUMN {Quote(Placeholder)} TO {Quote(added)}"
                : $"ALTER TABLE items ADD COLUMN {Quote(added)}");
        }
        return names;
    }

    private void Insert(IEnumerable<Item> items, OrderedDictionary<string, string> names)
    {
        using var insert = database.Connection.CreateCommand();
        var values = names.Keys.Index().ToDictionary(field => field.Item, field => insert.Parameters.AddWithValue($"$v{field.Index}", DBNull.Value));
        insert.CommandText = names.Count == 0
            ? "INSERT INTO items DEFAULT VALUES"
            : $"INSERT INTO items ({string.Join(", ", names.Values.Select(Quote))}) VALUES ({string.Join(", ", names.Keys.Select(field => values[field].ParameterName))})";
        var ignored = 0L;
        foreach (var item in items)
        {
            foreach (var parameter in values.Values)
            {
                parameter.Value = DBNull.Value;
            }
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                values[field.Name].Value = CellValue.Of(field.Value, long.MaxValue) ?? DBNull.Value;
            }
            ignored += insert.ExecuteNonQuery() == 0 ? 1 : 0;
        }
        if (ignored > 0 && database.Texts("SELECT type FROM sqlite_schema WHERE lower(name) = 'items'").Contains("table"))
        {
            warnings.Add($"the table's own rules (ON CONFLICT IGNORE, or a trigger) left out some of the items ({ignored}).");
        }
    }
}
