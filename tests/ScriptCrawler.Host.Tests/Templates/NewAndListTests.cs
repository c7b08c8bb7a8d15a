using ScriptCrawler.Cli.Templates;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Hosting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Templates;

public sealed class NewAndListTests : CommandTest
{
    [Fact]
    public async Task Every_template_passes_check_under_an_awkward_name_and_address()
    {
        string[] templates = ["basic", "crawl", "sitemap", "xmlfeed", "csvfeed", "ftn"];
        var paths = Array.ConvertAll(templates, template => Folder[$"{template} it's {{$1}}.csx"]);
        foreach (var (template, path) in templates.Zip(paths))
        {
            new NewSpider(new NewScript(path), template == "ftn" ? null : """http://[::1]:81/a"b?c=\"{d}$1""", template).Write();
        }

        Assert.DoesNotContain("warning", (await RunAsync(["check", .. paths])).ExitsWith(0).Errors);
    }

    [Fact]
    public async Task A_new_spider_crawls_its_site_and_is_never_overwritten()
    {
        Site["/"] = Reply.Html("<title>Home</title><a href=/about>about</a>");
        Site["/about"] = Reply.Html("<title>About</title>");
        (await RunAsync("new", "shop", $"127.0.0.1:{Site.Port}", "-t", "crawl")).ExitsWith(0);

        Assert.Contains("exists already", (await RunAsync("new", "shop")).ExitsWith(2).Errors);
        Assert.Equal(["Home", "About"], (await RunAsync("run", "shop")).ExitsWith(0).Items.Select(item => (string?)item["title"]));
    }

    [Fact]
    public async Task The_ftn_template_is_the_example_with_its_sample_and_keeps_files_that_are_there()
    {
        const string Page = "sites/www.cbsnews.com/news/about-the-show/index.html";
        Folder.Write(Page, "mine");

        (await RunAsync("new", "ftn", "-t", "ftn")).ExitsWith(0);

        Assert.Equal(File.ReadAllText(Repository.PathOf("spiders/ftn.csx")), Folder.Read("ftn.csx"));
        Assert.Equal("mine", Folder.Read(Page));
        Assert.Equal(16, (await RunAsync("run", "ftn")).ExitsWith(0).Items.Count);
    }

    [Theory]
    [InlineData("www.books.example", "\"books.example\" \"https://www.books.example/feed.xml\"")]
    [InlineData("localhost:8000", "\"localhost\" \"http://localhost:8000/feed.xml\"")]
    [InlineData("books.example:443", "\"books.example\" \"https://books.example/feed.xml\"")]
    [InlineData("http://books.example/rss?a=1", "\"books.example\" \"http://books.example/rss?a=1\"")]
    public void A_site_is_a_domain_a_host_and_port_or_a_URL(string domain, string expected) =>
        Assert.Equal(expected, new TemplateSite(domain).FillIn("\"example.com\" \"https://example.com/feed.xml\""));

    [Theory]
    [InlineData("a\nb", null, "basic")]
    [InlineData("https://books.example/", null, "basic")]
    [InlineData("books", "a\"b", "basic")]
    [InlineData("books", "ftp://books.example/", "basic")]
    [InlineData("books", null, "crawler")]
    [InlineData("books", "books.example", "ftn")]
    public void A_wrong_name_site_or_template_is_refused(string name, string? domain, string template) =>
        Assert.Throws<UsageException>(() => new NewSpider(new NewScript(name), domain, template));

    [Fact]
    public async Task List_gives_names_and_first_comments_without_running_anything()
    {
        Save("#load \"x.csx\"\n\n// Reads books.\n// More.\nFile.WriteAllText(\"ran\", \"\");", "books.csx");
        Save("/*\n * Reads news.\n */", "spiders/news.csx");
        Save("this does not compile // no description", "spiders/books.csx");

        Assert.Equal("books          Reads books.\nspiders/books\nnews           Reads news.\n", (await RunAsync("list")).ExitsWith(0).Output);
        Assert.False(File.Exists(Folder["ran"]));
        (await RunAsync("list", "nowhere")).ExitsWith(2);
    }
}
