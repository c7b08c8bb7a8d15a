using Microsoft.Data.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

public class SqliteOutputTests : OutputTest
{
    [Fact]
    public async Task Values_keep_their_types_and_big_integers_their_digits()
    {
        await ReplaceAsync("a.db", """{"t":"007","i":9223372036854775807,"big":18446744073709551616,"r":1.5,"b":true,"n":null,"list":[1]}""");
        Assert.Equal([["007", long.MaxValue, "18446744073709551616", 1.5, 1L, DBNull.Value, "[1]"]], Query("SELECT * FROM items"));
    }

    [Fact]
    public async Task Any_name_is_a_column_and_names_that_collide_stay_apart_across_runs()
    {
        await ReplaceAsync("a.db", """{"Name":1,"name":2,"":3,"x\"); DROP TABLE items; --":4,"a\u0000":5,"select":6}""");
        await AppendAsync("a.db", """{"name":7,"SELECT":8,"late":9}""");

        Assert.Equal(["Name", "name_2", "_", "x\"); DROP TABLE items; --", "a_", "select", "late"], Query("SELECT name FROM pragma_table_info('items')").Select(row => row[0]));
        Assert.Equal([[2L, 6L, DBNull.Value], [7L, 8L, 9L]], Query("SELECT name_2, \"select\", late FROM items"));
    }

    [Fact]
    public async Task No_items_give_an_empty_table()
    {
        await ReplaceAsync("a.db");
        Assert.Equal([[0L]], Query("SELECT count(*) FROM items"));
        await AppendAsync("a.db", new { a = 1 });
        Assert.Equal([[1L]], Query("SELECT * FROM items"));
    }

    [Fact]
    public async Task Replacing_leaves_other_tables_alone()
    {
        Query("PRAGMA journal_mode = WAL; CREATE TABLE mine (x); INSERT INTO mine VALUES (1); CREATE TABLE items (old); INSERT INTO items VALUES (1)");
        await ReplaceAsync("a.db", new { a = 2 });
        Assert.Equal([[1L, 2L]], Query("SELECT * FROM mine, items"));
    }

    [Theory]
    [InlineData("CASCADE")]
    [InlineData("SET NULL")]
    [InlineData("RESTRICT")]
    public async Task Replacing_keeps_all_that_the_user_has_built_on_the_table(string onDelete)
    {
        await ReplaceAsync("a.db", new { url = "u1", title = "old", gone = 1 }, new { url = "u2", title = "old" });
        Query($"""
            CREATE UNIQUE INDEX by_url ON items (url);
            CREATE TABLE notes (url REFERENCES items (url) ON DELETE {onDelete}, note);
            INSERT INTO notes VALUES ('u1', 'mine'), ('u2', 'mine');
            CREATE VIEW noted AS SELECT title, gone, note FROM items JOIN notes USING (url);
            CREATE TRIGGER tidy AFTER DELETE ON items BEGIN DELETE FROM notes; END;
            CREATE VIRTUAL TABLE search USING fts5(title, content='items');
            INSERT INTO search (search) VALUES ('rebuild')
            """);
        const string Schema = "SELECT sql FROM sqlite_schema WHERE name <> 'items' ORDER BY name";
        var schema = Query(Schema);

        await ReplaceAsync("a.db", new { url = "u1", title = "new", late = 2 });

        Assert.Equal(schema, Query(Schema));
        Assert.Equal([["u1", "mine"], ["u2", "mine"]], Query("SELECT * FROM notes"));
        Assert.Equal([["new", DBNull.Value, "mine"]], Query("SELECT * FROM noted"));
        Assert.Equal([["u1", 2L]], Query("SELECT url, late FROM items"));
        Assert.Equal([[1L, 0L]], Query("SELECT (SELECT count(*) FROM search('new')), (SELECT count(*) FROM search('old'))"));
        Assert.Contains("rows of the table notes (1) refer to items that this run did not find", Log.Text);
        Assert.Contains("triggers on items (tidy) are kept, but did not run", Log.Text);
    }

    [Theory]
    [InlineData("CREATE TABLE items (id INTEGER PRIMARY KEY, a); CREATE TABLE notes (item REFERENCES items); INSERT INTO items VALUES (1, 1); INSERT INTO notes VALUES (1)", "by the column id")]
    [InlineData("CREATE TABLE items (old); CREATE VIEW both AS SELECT * FROM items UNION SELECT 1", "would break its view both")]
    [InlineData("CREATE TABLE items (a, mine NOT NULL); CREATE INDEX by_a ON items (a)", "NOT NULL")]
    public async Task Replacing_that_would_do_harm_is_refused_at_the_first_item(string schema, string expected)
    {
        Query(schema);
        Assert.Contains(expected, await RefusalAsync("a.db", append: false, new { a = 2 }));
    }

    [Fact]
    public async Task A_view_named_items_and_a_damaged_database_are_not_replaced()
    {
        Query("CREATE VIEW items AS SELECT 1");
        Assert.Contains("items is a view", await RefusalAsync("a.db", append: false));
        Folder.Write("a.db", File.ReadAllBytes(Folder["a.db"])[..200]);
        Assert.Contains("malformed", await RefusalAsync("a.db", append: false));
    }

    [Fact]
    public async Task Adding_over_a_conflict_deletes_nothing_elsewhere_and_counts_what_is_ignored()
    {
        Query("""
            CREATE TABLE items (a UNIQUE ON CONFLICT REPLACE, b UNIQUE ON CONFLICT IGNORE); INSERT INTO items VALUES (1, 1);
            CREATE TABLE notes (a REFERENCES items (a) ON DELETE CASCADE); INSERT INTO notes VALUES (1)
            """);
        await AppendAsync("a.db", new { a = 1, b = 2 }, new { a = 3, b = 2 });
        Assert.Equal([[1L, 2L, 1L]], Query("SELECT * FROM items, notes"));
        Assert.Contains("left out some of the items (1)", Log.Text);
    }

    [Fact]
    public async Task Adding_after_the_table_was_renamed_says_where_the_rows_went()
    {
        Query("CREATE TABLE books (a)");
        await AppendAsync("a.db", new { a = 1 });
        Assert.Contains("If they belong in the table books", Log.Text);
    }

    [Fact]
    public async Task A_row_that_the_table_rejects_changes_nothing()
    {
        Query("CREATE TABLE items (a UNIQUE)");
        var error = await Assert.ThrowsAsync<CrawlStoppedException>(() => AppendAsync("a.db", new { a = 1, b = 1 }, new { a = 1 }));
        Assert.Contains("UNIQUE", error.Message);
        Assert.Empty(Query("SELECT * FROM items"));
        Assert.Equal(["a.db", "a.db.partial.jsonl"], Files);
    }

    private List<object[]> Query(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Folder["a.db"]};Pooling=False");
        connection.Open();
        using var reader = new SqliteCommand(sql, connection).ExecuteReader();
        var rows = new List<object[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }
        return rows;
    }
}
