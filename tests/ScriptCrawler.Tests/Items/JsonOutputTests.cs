using System.Text;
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
    [InlineData("{\"a\":1}", "{\"a\":1}\n{\"b\":2}\n")]
    [InlineData("\uFEFF{\"a\":1}\r\n\r\n", "{\"a\":1}\r\n\r\n{\"b\":2}\r\n")]
    [InlineData("{\"a\":1}\n{\"a\":\"cu", "{\"a\":1}\n{\"b\":2}\n")]
    [InlineData("{\"a\":1}\n{\"a\":\n", "{\"a\":1}\n{\"b\":2}\n")]
    [InlineData("{\"a\":[1", "{\"b\":2}\n")]
    public async Task The_end_of_an_old_JSON_Lines_file_is_mended_unless_the_run_is_abandoned(string old, string expected)
    {
        var before = File.ReadAllBytes(Folder.Write("a.jsonl", old));
        var written = new DateTime(2020, 1, 2, 3, 4, 6, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(Folder["a.jsonl"], written);
        await using (var abandoned = await OpenAsync("a.jsonl", append: true))
        {
            await abandoned.WriteAsync(ItemsOf(new { c = 3 }));
        }
        Assert.Equal(before, File.ReadAllBytes(Folder["a.jsonl"]));
        Assert.Equal(written, File.GetLastWriteTimeUtc(Folder["a.jsonl"]));
        Assert.Equal(["a.jsonl"], Files);

        await AppendAsync("a.jsonl", new { b = 2 });

        Assert.Equal(expected, Folder.Read("a.jsonl"));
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
    [InlineData("a.json", "null", "not one whole JSON array")]
    [InlineData("a.json", "[{\"a\":\"Öl\"}]", "Save it as UTF-8")]
    [InlineData("a.jsonl", "{\"a\":\"Öl\"}\n", "line 1 is not a JSON object in UTF-8")]
    public async Task A_broken_file_is_refused_with_its_line(string name, string old, string expected)
    {
        Folder.Write(name, Encoding.Latin1.GetBytes(old));
        Assert.Contains(expected, (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync(name, append: true))).Message);
    }

    [Theory]
    [InlineData("\n", "[\n{\"b\":2}\n]\n")]
    [InlineData("[]\r\n", "[\r\n{\"b\":2}\r\n]\r\n")]
    [InlineData("[{\"a\":\"]\"}]", "[{\"a\":\"]\"},{\"b\":2}]")]
    [InlineData("[{\n\t\"a\": 1\n}]", "[{\n\t\"a\": 1\n},\n{\n\t\"b\": 2\n}]")]
    [InlineData("\uFEFF[ {\"a\": 1.0}, 12345678901234567890123 ]\r\n", "[ {\"a\": 1.0}, 12345678901234567890123, {\"b\":2} ]\r\n")]
    public async Task Adding_to_a_JSON_file_leaves_one_array(string old, string expected)
    {
        Folder.Write("a.json", old);
        await AppendAsync("a.json", new { b = 2 });
        Assert.Equal(expected, Folder.Read("a.json"));
    }

    [Fact]
    public async Task Indented_JSON_keeps_its_layout_line_ends_and_encoding()
    {
        File.WriteAllText(Folder["a.json"], "[\r\n  {\r\n    \"a\": 1\r\n  }\r\n]", Encoding.Unicode);
        await AppendAsync("a.json", """{"b":["😀\",:{\\",{}],"c":[]}""");
        Assert.Equal(
            "\uFEFF" + """
            [
              {
                "a": 1
              },
              {
                "b": [
                  "😀\",:{\\",
                  {}
                ],
                "c": []
              }
            ]
            """.ReplaceLineEndings("\r\n"),
            Encoding.Unicode.GetString(File.ReadAllBytes(Folder["a.json"])));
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
