using ScriptCrawler.Tests.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class SharedFilesTests : SiteTests
{
    [Fact]
    public void A_file_is_replaced_under_its_reader_who_still_reads_the_old_one()
    {
        using (var reader = new StreamReader(SharedFiles.OpenRead(Folder.Write("entry", "old"))))
        {
            SharedFiles.Replace(Folder.Write("next", "new"), Folder["entry"]);

            Assert.Equal(("old", "new"), (reader.ReadToEnd(), Folder.Read("entry")));
        }
        Assert.Single(Directory.GetFiles(Folder.Path));
    }

    [Fact]
    public void A_step_is_repeated_until_the_file_is_closed()
    {
        var (scanner, tries) = (Excel.Open(Folder.Write("a", "text")), 0);

        var text = SharedFiles.Retry(() =>
        {
            using var closing = ++tries == 3 ? scanner : null;
            return File.ReadAllText(Folder["a"]);
        });

        Assert.Equal(("text", 4), (text, tries));
    }

    [WindowsTheory]
    [InlineData(FileShare.Read | FileShare.Delete, "2")]
    [InlineData(FileShare.Read, "1")]
    public async Task A_cache_entry_that_is_being_read_does_not_stop_the_crawl(FileShare share, string cached)
    {
        var options = Client.Plain with { Cache = Folder["cache"] };
        Site.On("/", hit => Reply.Html($"{hit.Attempt}"));
        await Open(options).GetAsync(Site.Url());
        var entry = Assert.Single(Directory.GetFiles(Folder["cache"], "*", SearchOption.AllDirectories));

        using (new FileStream(entry, FileMode.Open, FileAccess.Read, share))
        {
            Assert.Equal("2", await Open(options).TextAsync(Site.Url()));
        }

        Assert.Equal(cached, await Open(options with { Offline = true }).TextAsync(Site.Url()));
    }
}
