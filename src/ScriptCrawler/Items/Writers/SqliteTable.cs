using Microsoft.Data.Sqlite;

namespace ScriptCrawler.Items.Writers;

/// <summary>The SQL behind <see cref="SqliteWriter"/>. Columns have no declared type, so each value keeps its own.</summary>
internal sealed class SqliteTable : IDisposable
{
    // A table must have a column. This one stands in until an item has a field.
    private const string Placeholder = "(no fields)";
    private const int Corrupt = 11;
    private const int NotADatabase = 26;
    private readonly SqliteConnection connection;

    private SqliteTable(string path) => connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());

    public static bool IsDatabase(string path)
    {
        try
        {
            using var table = new SqliteTable(path);
            table.connection.Open();
            table.ReadColumns();
            return true;
        }
        catch (SqliteException error)
        {
            return error.SqliteErrorCode is Corrupt or NotADatabase ? false : throw new IOException(error.Message, error);
        }
    }

    public static void Fill(string path, IEnumerable<Item> items, bool append)
    {
        try
        {
            using var table = new SqliteTable(path);
            table.connection.Open();
            using var transaction = table.connection.BeginTransaction();
            var fields = Columns.FieldsOf(items);
            table.Insert(items, fields, table.MakeColumns(fields, append));
            transaction.Commit();
        }
        catch (SqliteException error)
        {
            throw new IOException(error.Message, error);
        }
    }

    public void Dispose() => connection.Dispose();

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    // SQL names ignore case and cannot hold a NUL, so a field that would collide with another gets a number.
    private static Dictionary<string, string> NamesFor(List<string> fields, List<string> old)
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

    private Columns MakeColumns(List<string> fields, bool append)
    {
        var old = append ? ReadColumns() : [];
        if (old is [Placeholder] && fields.Count > 0)
        {
            old = [];
        }
        var names = NamesFor(fields, old);
        var columns = new Columns(old, fields, field => names[field]);
        if (old.Count == 0)
        {
            Run($"DROP TABLE IF EXISTS items; CREATE TABLE items ({string.Join(", ", columns.Headers.DefaultIfEmpty(Placeholder).Select(Quote))})");
            return columns;
        }
        foreach (var added in columns.Headers.Skip(old.Count))
        {
            Run($"ALTER TABLE items ADD COLUMN {Quote(added)}");
        }
        return columns;
    }

    private void Insert(IEnumerable<Item> items, List<string> fields, Columns columns)
    {
        using var insert = connection.CreateCommand();
        var values = fields.Index().ToDictionary(field => field.Item, field => insert.Parameters.AddWithValue($"$v{field.Index}", DBNull.Value));
        insert.CommandText = fields.Count == 0
            ? "INSERT INTO items DEFAULT VALUES"
            : $"INSERT INTO items ({string.Join(", ", fields.Select(field => Quote(columns.Headers[columns[field]])))}) "
                + $"VALUES ({string.Join(", ", fields.Select(field => values[field].ParameterName))})";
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
            insert.ExecuteNonQuery();
        }
    }

    private List<string> ReadColumns()
    {
        using var query = connection.CreateCommand();
        query.CommandText = "SELECT name FROM pragma_table_info('items')";
        using var rows = query.ExecuteReader();
        var names = new List<string>();
        while (rows.Read())
        {
            names.Add(rows.GetString(0));
        }
        return names;
    }

    private void Run(string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }
}
