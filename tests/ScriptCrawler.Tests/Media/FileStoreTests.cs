using ScriptCrawler.Media;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Media;

public class FileStoreTests : MediaTest
{
    public FileStoreTests()
    {
        Bodies["/a.TXT"] = "abc"u8.ToArray();
        Bodies["/get.php"] = "other"u8.ToArray();
    }

    [Fact]
    public async Task The_item_gains_its_files_in_order_and_failures_are_left_out()
    {
        var files = await ResultsAsync(Store(), new { file_urls = new[] { "get.php?id=1", "missing", null, " ", "javascript:x", "a.TXT#top" } });

        Assert.Equal(["http://a.example/get.php?id=1", "http://a.example/a.TXT"], files.Select(file => (string)file["url"]));
        Assert.Matches(@"^full/[0-9a-f]{32}\.pdf$", (string)files[0]["path"]);
        Assert.EndsWith(".txt", (string)files[1]["path"]);
        Assert.Equal("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", (string)files[1]["checksum"]);
        Assert.Equal("downloaded", (string)files[1]["status"]);
        Assert.Equal(2, Stored.Length);
        Assert.Equal(["downloaded", "downloaded", "failed", "failed"], Counts.Order());
        Assert.Contains("http://a.example/missing is left out. The server answered 404.", Log.Text);
    }

    [Fact]
    public async Task An_item_with_no_URL_field_passes_and_a_wrong_field_is_an_error()
    {
        var item = new { image_urls = "a.TXT" };
        Assert.Same(item, await ProcessAsync(Store(), item));
        await Assert.ThrowsAsync<ArgumentException>(() => ProcessAsync(Store(), new { file_urls = 5 }));
    }

    [Fact]
    public async Task A_URL_is_fetched_once_however_many_items_race_for_it()
    {
        var store = Store();
        var results = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => Task.Run(() => ResultsAsync(store, new { FileUrls = new[] { "a.TXT", "missing" } }))));
        Assert.All(results, files => Assert.Single(files));
        Assert.Equal(["/a.TXT", "/missing"], Fetched.Order());
    }

    [Theory]
    [InlineData("a.TXT", null)]
    [InlineData("get.php", null)]
    [InlineData("get.php", "mine/x.pdf")]
    public async Task A_later_run_fetches_a_file_again_only_when_it_is_stale(string url, string? name)
    {
        var first = (await ResultsAsync(Store(), new { file_urls = url }, name))[0];
        var second = (await ResultsAsync(Store(), new { file_urls = url }, name))[0];
        Assert.Equal(first.ToJsonString().Replace("downloaded", "uptodate"), second.ToJsonString());
        Assert.Single(Fetched);

        File.SetLastWriteTimeUtc(PathOf(first), DateTime.UtcNow.AddDays(-2));
        Assert.Equal(first.ToJsonString(), (await ResultsAsync(Store(), new { file_urls = url }, name))[0].ToJsonString());
        Assert.Equal(2, Fetched.Count);
    }

    [Fact]
    public async Task Two_URLs_with_one_name_never_overwrite_each_other_even_across_runs()
    {
        var first = (await ResultsAsync(Store(), new { file_urls = "a.TXT" }, "same.txt"))[0];
        var later = await ResultsAsync(Store(), new { file_urls = new[] { "get.php", "a.TXT" } }, "same.txt");

        Assert.Equal("same.txt", (string)first["path"]);
        Assert.Matches(@"^same-[0-9a-f]{12}\.txt$", (string)later[0]["path"]);
        Assert.Equal(["other", "abc"], later.Select(file => File.ReadAllText(PathOf(file))));
    }

    [Fact]
    public async Task The_users_own_files_and_links_are_not_written_to()
    {
        Directory.CreateDirectory(Root);
        File.WriteAllText(Path.Combine(Root, "notes.txt"), "mine");
        Directory.CreateSymbolicLink(Path.Combine(Root, "link"), Outside);

        Assert.StartsWith("notes-", (string)(await ResultsAsync(Store(), new { file_urls = "a.TXT" }, "notes.txt"))[0]["path"]);
        Assert.StartsWith("full/", (string)(await ResultsAsync(Store(), new { file_urls = "a.TXT" }, "link/x.txt"))[0]["path"]);
        Assert.StartsWith("full/", (string)(await ResultsAsync(Store(), new { file_urls = "get.php" }, "notes.txt/x"))[0]["path"]);
        Assert.Equal("mine", File.ReadAllText(Path.Combine(Root, "notes.txt")));
        Assert.Empty(Directory.GetFiles(Outside));
    }

    [Theory]
    [InlineData("../../etc/x.txt", "etc/x.txt")]
    [InlineData("/abs/./x", "abs/x")]
    [InlineData(@"C:\a\..\b?.txt", "C_/a/b_.txt")]
    [InlineData(".names/nul.txt", "_.names/_nul.txt")]
    [InlineData("-a\e\u202Efdp.exe. ", "_-a__fdp.exe")]
    [InlineData("笑话 1.pdf", "笑话 1.pdf")]
    [InlineData(" .. /", null)]
    public void A_chosen_name_is_made_safe(string name, string? expected) => Assert.Equal(expected, SafeName.Of(name));

    [Fact]
    public void A_long_name_keeps_its_extension() => Assert.Equal(new string('笑', 65) + ".pdf", SafeName.Of(new string('笑', 300) + ".pdf"));

    [Fact]
    public void A_folder_that_cannot_be_made_stops_the_crawl()
    {
        File.WriteAllText(Root, "");
        Assert.StartsWith("Cannot write to the folder", Assert.Throws<CrawlStoppedException>(Store().Open).Message);
    }

    private MediaStore Store() => MediaStore.ForFiles(Root, TimeSpan.FromDays(1));
}
