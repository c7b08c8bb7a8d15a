using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class MirrorTests : SiteTests
{
    private HttpOptions Mirrored => Client.Plain with { Mirror = Folder["mirror"], ObeyRobots = true };

    [Theory]
    [InlineData("/p?a=1", "site.test/p?a=1", "site.test/p")]
    [InlineData("/p?a=1", "site.test/p", "site.test/p.html")]
    [InlineData("/p?a=1", "site.test/p?a=1.html", "site.test/p.html")]
    [InlineData("/p", "site.test/p.html", "site.test/p/index.html")]
    [InlineData("/p", "site.test/p/index.html", "site.test/index.html")]
    [InlineData("/?to=/x", "site.test/index.html?to=%2Fx", "site.test/index.html")]
    [InlineData("/caf%C3%A9%20noir%2Fx", "site.test/café noir%2Fx", "site.test/café noir/x")]
    [InlineData(":8080/", "site.test:8080/index.html", "site.test/index.html")]
    public async Task Names_are_tried_in_order(string target, string wanted, string decoy)
    {
        Folder.Write($"mirror/{wanted}", "wanted");
        Folder.Write($"mirror/{decoy}", "decoy");

        Assert.Equal("wanted", await Open(Mirrored).TextAsync("http://site.test" + target));
    }

    [Fact]
    public async Task The_type_comes_from_the_extension_and_robots_txt_from_the_folder()
    {
        Folder.Write("mirror/site.test/index.html", "");
        Folder.Write("mirror/site.test/robots.txt", "User-agent: *\nDisallow: /staff\nCrawl-delay: 5");
        var (client, request) = (Open(Mirrored), Client.Request("http://site.test/"));

        Assert.Equal("text/html", (await client.GetAsync(request)).Headers["Content-Type"]);
        Assert.Equal((false, null), (request.Notes!.ReachedNetwork, request.Notes.CrawlDelay));
        Assert.IsType<DownloadSkipped>(await client.OnceAsync("http://site.test/staff"));
    }

    [Theory]
    [InlineData("http://site.test/../../secret")]
    [InlineData("http://site.test/..%2F..%2Fsecret")]
    [InlineData("http://site.test/%252e%252e/%252e%252e/secret")]
    [InlineData("http://site.test/?/../../../secret")]
    [InlineData("http://site.test/%00")]
    [InlineData("http://../secret")]
    [InlineData("http://site.test/file")]
    [InlineData("http://site.test/folder/secret")]
    [InlineData("http://site.test/loop")]
    public async Task The_folder_is_never_left(string url)
    {
        Folder.Write("mirror/site.test/page", "");
        File.CreateSymbolicLink(Folder["mirror/site.test/file"], Folder.Write("secret", "secret"));
        Directory.CreateSymbolicLink(Folder["mirror/site.test/folder"], "../..");
        File.CreateSymbolicLink(Folder["mirror/site.test/loop"], "loop");

        Assert.Equal(404, (await Open(Mirrored).GetAsync(url)).Status);
    }

    [Fact]
    public async Task Links_to_the_folder_and_within_it_work()
    {
        Folder.Write("real/site.test/index.html", "page");
        Directory.CreateSymbolicLink(Folder["mirror"], "real");
        Directory.CreateSymbolicLink(Folder["real/www.site.test"], "site.test");

        Assert.Equal("page", await Open(Mirrored).TextAsync("http://www.site.test/"));
    }

    [Fact]
    public void A_missing_folder_is_named() => Assert.Contains(Folder["mirror"], Assert.Throws<UsageException>(() => Open(Mirrored)).Message);
}
