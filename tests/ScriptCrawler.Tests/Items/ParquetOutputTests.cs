using System.Text.Json.Nodes;
using CsCheck;
using DuckDB.NET.Data;
using ScriptCrawler.Items;

namespace ScriptCrawler.Tests.Items;

/// <summary>DuckDB, which shares no code with the writer, reads the files back.</summary>
public sealed class ParquetOutputTests : OutputTest
{
    private const string Name = "items.parquet";

    private string[] Types => Query("SELECT column_name || ' ' || column_type FROM (DESCRIBE FROM items)");

    [Fact]
    public async Task Columns_have_the_types_of_their_values()
    {
        await ReplaceAsync(Name, new
        {
            title = "Čaj 茶 🫖",
            count = 3,
            price = 12.50m,
            sold = true,
            day = new DateOnly(1931, 5, 1),
            local = new DateTime(2024, 5, 1, 13, 2, 3, 456),
            posted = new DateTimeOffset(2024, 5, 1, 13, 2, 3, TimeSpan.FromHours(2)),
            tags = new[] { "a", "b" },
            sizes = new[] { 1, 2 },
            maker = new { name = "Ada" },
        });

        Assert.Equal(
            ["title VARCHAR", "count BIGINT", "price DOUBLE", "sold BOOLEAN", "day DATE", "local TIMESTAMP", "posted TIMESTAMP WITH TIME ZONE",
                "tags VARCHAR[]", "sizes BIGINT[]", "maker VARCHAR"],
            Types);
        Assert.Equal(
            ["""Čaj 茶 🫖|3|12.5|true|1931-05-01|2024-05-01 13:02:03.456|1714561323000|[a, b]|[1, 2]|{"name":"Ada"}"""],
            Query("SELECT concat_ws('|', title, count, price, sold, day, local, epoch_ms(posted), tags, sizes, maker) FROM items"));
    }

    [Theory]
    [InlineData("1, 2.5, null", "DOUBLE", "1.0", "2.5", null)]
    [InlineData("9007199254740993, -1", "BIGINT", "9007199254740993", "-1")]
    [InlineData("9007199254740993, 0.5", "VARCHAR", "9007199254740993", "0.5")]
    [InlineData("123456789012345678901234567890", "VARCHAR", "123456789012345678901234567890")]
    [InlineData("""  "007", "1"  """, "VARCHAR", "007", "1")]
    [InlineData("""  1, "sold out", true, ""  """, "VARCHAR", "1", "sold out", "true", "")]
    [InlineData("""  "2024-05-01", ""  """, "VARCHAR", "2024-05-01", "")]
    [InlineData("""  "2024-02-30"  """, "VARCHAR", "2024-02-30")]
    [InlineData("""  "2024-05-01T10:00:00", "2024-05-01T10:00:00Z"  """, "VARCHAR", "2024-05-01T10:00:00", "2024-05-01T10:00:00Z")]
    [InlineData("""  "0001-01-01T00:00:00", "9999-12-31T23:59:59.999999"  """, "TIMESTAMP", "0001-01-01 00:00:00", "9999-12-31 23:59:59.999999")]
    [InlineData("""  "0001-01-01", "9999-12-31"  """, "DATE", "0001-01-01", "9999-12-31")]
    [InlineData("null, null", "VARCHAR", null, null)]
    [InlineData("[1, null, 2.5], [], null, [null]", "DOUBLE[]", "[1.0, NULL, 2.5]", "[]", null, "[NULL]")]
    [InlineData("[], []", "VARCHAR[]", "[]", "[]")]
    [InlineData("""  ["a"], "b"  """, "VARCHAR", """["a"]""", "b")]
    public async Task A_column_takes_the_narrowest_type_that_loses_no_value(string values, string type, params string?[] expected)
    {
        await ReplaceAsync(Name, [.. JsonNode.Parse($"[{values}]").AsArray().Select(value => new { value })]);

        Assert.Equal([$"value {type}"], Types);
        Assert.Equal(expected, Query("SELECT value::VARCHAR FROM items"));
    }

    [Fact]
    public async Task A_list_of_objects_is_a_list_of_their_json()
    {
        await ReplaceAsync(Name, """{"offers":[{"price":1},[2]]}""");

        Assert.Equal(["""{"price":1}""", "[2]"], Query("SELECT unnest(offers) FROM items"));
    }

    [Fact]
    public async Task A_late_field_and_a_late_type_count_in_the_row_groups_before_them()
    {
        var padding = new string('x', 1000);
        await ReplaceAsync(Name, [.. Enumerable.Range(0, 20_000).Select(number => new { number, padding }), new { number = 0.5, late = new[] { "here" } }]);

        Assert.Equal(["number DOUBLE", "padding VARCHAR", "late VARCHAR[]"], Types);
        Assert.Equal(["20001 20000 1 199990000.5"], Query("SELECT concat_ws(' ', count(*), count(padding), count(late), sum(number)) FROM items"));
        Assert.Equal(["5"], Query($"SELECT num_row_groups::VARCHAR FROM parquet_file_metadata('{Folder[Name]}')"));
    }

    [Fact]
    public async Task Any_name_is_a_column()
    {
        await ReplaceAsync(Name, """{"":1,"_":2,"a.b":[3],"a":4,"unit price €":5,"list":[6]}""");

        Assert.Equal(["__ BIGINT", "_ BIGINT", "a.b BIGINT[]", "a BIGINT", "unit price € BIGINT", "list BIGINT[]"], Types);
        Assert.Equal(["1 2 [3] 4 5 [6]"], Query("SELECT concat_ws(' ', *COLUMNS(*)) FROM items"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public async Task Items_with_no_fields_give_a_file_that_opens(int count)
    {
        await ReplaceAsync(Name, [.. Enumerable.Repeat("{}", count)]);

        Assert.Equal([$"{count}"], Query("SELECT count(*)::VARCHAR FROM items"));
    }

    [Fact]
    public async Task A_reader_that_skips_by_the_statistics_finds_every_value()
    {
        string[] texts = ["apple", "Zebra", "Äpfel", "\uFF21", "🫖", "_x", ""];
        await ReplaceAsync(Name, [.. texts.Select((text, place) => new { text, number = place - 3, real = -0.5 * place, day = new DateOnly(1960 + (5 * place), 1, 1) })]);

        Assert.All(texts.Index(), row => Assert.Equal([row.Item], Query(FormattableString.Invariant(
            $"SELECT text FROM items WHERE text = '{row.Item}' AND number = {row.Index - 3} AND real = {-0.5 * row.Index} AND day = '{1960 + (5 * row.Index)}-01-01'"))));
    }

    [Fact]
    public void Random_lists_of_text_come_back_as_they_were()
    {
        var text = Gen.Char["ab \"\n\0é茶"].Array[0, 5].Select(letters => new string(letters)).Null();
        text.Array[0, 4].Null().Array[1, 40].ForAll(
            rows =>
            {
                ReplaceAsync(Name, [.. rows.Append([]).Select(values => new { values })]).GetAwaiter().GetResult();
                Assert.Equal(
                    rows.Append([]).Select(values => values is null ? null : string.Join('|', values.Select(value => $"<{value ?? "null"}>"))),
                    Query("""SELECT CASE WHEN len("values") = 0 THEN '' ELSE list_aggregate(list_transform("values", lambda v: '<' || coalesce(v, 'null') || '>'), 'string_agg', '|') END FROM items"""));
            },
            25);
    }

    [Fact]
    public async Task Adding_to_a_file_is_refused_before_the_crawl()
    {
        await AppendAsync(Name, new { number = 1 });

        Assert.Contains("a Parquet file is written once", await RefusalAsync(Name, append: true));
        Assert.Equal(["1"], Query("SELECT number::VARCHAR FROM items"));
    }

    [Fact]
    public async Task A_script_can_make_the_exporter()
    {
        var exporter = Exporters.Create(Folder[Name]);
        await exporter.WriteAsync(new { number = 7 });
        await exporter.FinishAsync();

        Assert.Equal(["7"], Query("SELECT number::VARCHAR FROM items"));
    }

    private string[] Query(string sql)
    {
        // Without this, DuckDB would download an extension that a query needs.
        using var connection = new DuckDBConnection("DataSource=:memory:;autoinstall_known_extensions=false");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"CREATE VIEW items AS FROM read_parquet('{Folder[Name]}')";
        command.ExecuteNonQuery();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        var values = new List<string>();
        while (reader.Read())
        {
            values.Add(reader.IsDBNull(0) ? null : reader.GetString(0));
        }
        return [.. values];
    }
}
