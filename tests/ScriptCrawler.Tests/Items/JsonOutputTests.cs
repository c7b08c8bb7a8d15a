using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

public class JsonOutputTests : OutputTest
{
    [Fact]
    public async Task JSON_Lines_can_be_followed_while_the_crawl_runs()
    {
        await using var outputs = await OpenAsync("a.jsonl");
        await outputs.WriteAsync(ItemsOf(new { a = 1 }, new { a = 2 }));
        Assert.Equal("{\"a\":1}\n{\"a\":2}\n", Folder.Read("a.jsonl"));
    }

    [Theory]
    [InlineData("{\"a\":1}", "{\"a\":1}\n")]
    [InlineData("\uFEFF{\"a\":1}\r\n\r\n", "{\"a\":1}\r\n\r\n")]
    [InlineData("{\"a\":1}\n{\"a\":\"cu", "{\"a\":1}\n")]
    [InlineData("{\"a\":[1", "")]
    public async Task The_end_of_an_old_JSON_Lines_file_is_mended_unless_the_run_is_abandoned(string old, string kept)
    {
        var before = File.ReadAllBytes(Folder.Write("a.jsonl", old));
        await using (var abandoned = await OpenAsync("a.jsonl", append: true))
        {
            await abandoned.WriteAsync(ItemsOf(new { c = 3 }));
        }
        Assert.Equal(before, File.ReadAllBytes(Folder["a.jsonl"]));

        await AppendAsync("a.jsonl", new { b = 2 });

        Assert.Equal(kept + "{\"b\":2}\n", Folder.Read("a.jsonl"));
    }

    [Fact]
    public async Task A_cut_last_line_is_set_aside_with_a_warning()
    {
        Folder.Write("a.jsonl", "{\"a\":1}\n{\"a\":\"cu");
        await AppendAsync("a.jsonl");
        Assert.Equal("{\"a\":\"cu\n", Folder.Read("a.jsonl.cut"));
        Assert.Contains("was cut short", Log.Text);
    }

    [Theory]
    [InlineData("a.jsonl", "{\"a\":1}\n{\"a\n{\"a\":1}\n", "line 2")]
    [InlineData("a.jsonl", "[\n{\"a\":1}\n]", "line 1")]
    [InlineData("a.json", "[\n{\"a\":1},\n{\"a", "line 3")]
    [InlineData("a.json", "{\"a\":1}\n{\"a\":2}\n", "not one whole JSON array")]
    [InlineData("a.json", "[1]\n[2]", "not one whole JSON array")]
    public async Task A_broken_file_is_refused_with_its_line(string name, string old, string expected)
    {
        Folder.Write(name, old);
        Assert.Contains(expected, (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync(name, append: true))).Message);
    }

    [Theory]
    [InlineData("\n", "[\n{\"b\":2}\n]\n")]
    [InlineData("[ ]", "[\n{\"b\":2}\n]\n")]
    [InlineData("\uFEFF[ {\"a\": 1.0}, 12345678901234567890123 ]\r\n", "[\n{\"a\": 1.0},\n12345678901234567890123,\n{\"b\":2}\n]\n")]
    public async Task Adding_to_a_JSON_file_leaves_one_array(string old, string expected)
    {
        Folder.Write("a.json", old);
        await AppendAsync("a.json", new { b = 2 });
        Assert.Equal(expected, Folder.Read("a.json"));
    }

    [Theory]
    [InlineData("a.json.gz", "[]\n", "[\n{\"a\":1},\n{\"b\":2}\n]\n")]
    [InlineData("a.ndjson.gz", "", "{\"a\":1}\n{\"b\":2}\n")]
    [InlineData("a.tsv.gz", "", "a\tb\r\n1\t\r\n\t2\r\n")]
    public async Task A_packed_file_is_valid_when_empty_and_when_added_to(string name, string empty, string expected)
    {
        await ReplaceAsync(name);
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(Folder[name]).Take(2));
        Assert.Equal(empty, Unpack(Folder[name]));
        await AppendAsync(name, new { a = 1 });
        await AppendAsync(name, new { b = 2 });
        Assert.Equal(expected, Unpack(Folder[name]));
    }

    [Fact]
    public async Task A_packed_file_that_is_cut_anywhere_is_refused()
    {
        await ReplaceAsync("a.jsonl.gz", new { a = "some text" }, new { a = "some more text" });
        var whole = File.ReadAllBytes(Folder["a.jsonl.gz"]);
        // Without its last byte, which is 0, a file still has all its data and its checksum.
        for (var length = 1; length < whole.Length - 1; length++)
        {
            Folder.Write("a.jsonl.gz", whole[..length]);
            await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("a.jsonl.gz", append: true));
        }
    }
}
