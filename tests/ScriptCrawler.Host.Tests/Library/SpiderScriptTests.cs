using System.Globalization;
using ScriptCrawler.Browser;
using ScriptCrawler.Crawling;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Library;

public sealed class SpiderScriptTests : CommandTest
{
    public SpiderScriptTests() => Site["/"] = Reply.Html("<h1>1.5</h1><script>document.querySelector('h1').textContent = '2.5'</script>");

    [Fact]
    public async Task A_script_gets_its_arguments_and_the_invariant_culture_and_its_types_become_the_programs()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Save("""
            var factor = decimal.Parse(Arg("factor"));
            Start("SITE/", page =>
            {
                page.Emit(new Book("same name"));
                page.Emit(new Product("same fields", decimal.Parse(page.Css("h1").Text()) * factor, true));
                page.Emit(new Author("neither"));
            });
            record Book(string Title);
            record Product(string Title, decimal Price, bool InStock);
            record Author(string Title);
            """);
        await using var script = await SpiderScript.LoadAsync(Folder["spider.csx"], new Dictionary<string, string> { ["factor"] = "2.0" });

        Assert.Equal([new Book("same name", 0), new Book("same fields", 3)], await Crawler.StreamAsync<Book>(script.Spider).ToListAsync());
        Assert.Equal("1,5", $"{1.5}");
    }

    [Fact]
    public async Task An_error_in_a_callback_is_logged_with_the_scripts_line()
    {
        var log = new TestLog();
        Save("Start(\"SITE/\", Read);\nvoid Read(Response page) => throw new Exception(\"broken\");");
        await using var script = await SpiderScript.LoadAsync(Folder["spider.csx"], log: log);

        Assert.False((await Crawler.RunAsync(script.Spider)).Succeeded);
        Assert.Contains("spider.csx(2): broken", log.Text);
    }

    [Theory]
    [InlineData("Strat();", typeof(ScriptCompileException))]
    [InlineData("#r \"missing.dll\"", typeof(ScriptCompileException))]
    [InlineData("Arg(\"url\");", typeof(MissingArgumentException))]
    [InlineData("throw new Exception();", typeof(CrawlStoppedException))]
    public async Task What_goes_wrong_is_a_public_exception(string code, Type expected)
    {
        Save(code);

        Assert.True((await Assert.ThrowsAsync(expected, () => SpiderScript.LoadAsync(Folder["spider.csx"]))).GetType().IsPublic);
    }

    [FactNeeding(Need.Chromium)]
    public async Task UseBrowser_makes_Render_work()
    {
        Save("""Settings.Render = true; Start("SITE/", page => page.Emit(new { price = page.Css("h1").Text() }));""");
        await using var without = await SpiderScript.LoadAsync(Folder["spider.csx"]);
        await using var with = await SpiderScript.LoadAsync(Folder["spider.csx"]);
        with.Spider.UseBrowser();

        Assert.Equal(2.5m, (await Crawler.StreamAsync<Book>(with.Spider).SingleAsync()).Price);
        var error = await Assert.ThrowsAsync<CrawlStoppedException>(async () => await Crawler.StreamAsync<Book>(without.Spider).ToListAsync());
        Assert.Contains("UseBrowser()", error.Message);
    }

    private sealed record Book(string Title, decimal Price);
}
