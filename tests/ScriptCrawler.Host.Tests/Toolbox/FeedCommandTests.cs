using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Toolbox;

public sealed class FeedCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Feeds_and_files_pass_the_limit_for_pages_and_follow_redirects()
    {
        var padding = new string('x', 5000);
        site["/a.csv"] = Reply.Bytes(Charsets.ForLabel("gbk").GetBytes($"名字,file_urls,more\n笑,moved,{padding}\n话,moved,\n"), "text/csv");
        site["/a.xml"] = Reply.Text($"<f><Item>{padding}</Item></f>", "text/xml");
        site["/moved"] = Reply.Redirect("/file");
        site["/file"] = Reply.Text(padding);
        folder.Write("s.csx", """
            Settings.MaxBodySize = 1000;
            CsvFeed(Arg("site") + "/a.csv", (page, row) => page.Emit(row), encoding: "gbk");
            XmlFeed(Arg("site") + "/a.xml", "item", (page, node) => page.Emit(new { node }));
            Files("files");
            """);

        using var run = await CommandProcess.RunAsync(folder, "run", "s.csx", "-a", "site=" + site.Origin);

        Assert.Equal(["笑", "话"], run.ExitsWith(0).Items.Select(item => (string)item["名字"]));
        Assert.All(run.Items, item => Assert.Equal(padding, folder.Read("files/" + item["files"][0]["path"])));
        Assert.Single(site.Pages, "/file");
        Assert.Contains("The feed has no <item> element", run.Errors);
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("windows-1251", true)]
    public async Task The_language_models_are_loaded_only_for_a_legacy_encoding(string encoding, bool isLoaded)
    {
        site["/a.xml"] = Reply.Bytes(Charsets.ForLabel(encoding).GetBytes("<f><e>новая библиотека</e></f>"), "text/xml");
        folder.Write("s.csx", """
            XmlFeed(Arg("site") + "/a.xml", "e", (page, node) => page.Emit(new
            {
                text = node.Text(),
                isLoaded = AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.GetName().Name == "UtfUnknown"),
            }));
            """);

        using var run = await CommandProcess.RunAsync(folder, "run", "s.csx", "-a", "site=" + site.Origin);

        var item = Assert.Single(run.ExitsWith(0).Items);
        Assert.Equal(("новая библиотека", isLoaded), ((string)item["text"], (bool)item["isLoaded"]));
    }
}
