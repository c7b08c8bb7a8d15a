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
