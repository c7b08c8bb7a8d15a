using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class RealRunTests : StudioTest
{
    private string Status => (string)Client.Run?["status"];

    private string Messages => string.Join('\n', Client.Run["messages"].AsArray().Select(message => (string)message["text"]));

    [Fact]
    public async Task Stop_keeps_the_items_so_far_and_says_that_the_crawl_is_not_whole()
    {
        Site.OnOther(hit => int.TryParse(hit.Path[1..], out var number) ? Reply.Html(ListOf(1) + $"<a rel=next href=/{number + 1}>Next</a>") : Reply.Empty(404));
        await OpenAsync(Spider.Replace("SITE/", "SITE/10"));
        Assert.Equal((50, 1), (Client.Column("title").Length, (int)Client.Sample["beyond"]));

        await Client.AskAsync("run");
        await Eventually.True(() => (int?)Client.Run?["pages"] > 60);
        Assert.Contains("running already", (string)(await Client.TryAsync("run"))["error"]);
        await Client.AskAsync("stop");
        await Eventually.True(() => Status == "stopped");

        Assert.Contains("ended early", Messages);
        Assert.NotEmpty(Client.Run["rates"].AsArray());
        Assert.Equal((int)Client.Run["items"], JsonNode.Parse(await Http.GetStringAsync(Url + "download/json")).AsArray().Count);
    }

    [Fact]
    public async Task Failures_are_counted_and_named_and_the_command_has_the_options()
    {
        Site["/2"] = Reply.Empty(403);
        await OpenAsync(Spider.Replace("title =", "shop = Arg(\"shop\"), title ="), "-a", "shop=Fern wood", "-s", "Retries=0");

        await Client.AskAsync("run");
        await Eventually.True(() => Status == "finished");

        Assert.Equal((3, 1), ((int)Client.Run["items"], (int)Client.Run["failures"]));
        Assert.Contains("HTTP 403", Messages);
        Assert.Contains("Fern wood,Harbour pot", await Http.GetStringAsync(Url + "download/csv"));
        Assert.Equal("scriptcrawl run spider.csx -O spider.xlsx -a shop='Fern wood' -s Retries=0", (string)Client.Workbench["command"]);
    }

    [Fact]
    public async Task Items_are_kept_beside_the_script_and_replace_only_the_studio_s_own_untouched_file()
    {
        Folder.Write("spider.xlsx", "last week's");
        await OpenAsync();
        async Task<string> CrawlAsync()
        {
            var last = Client.Run;
            await Client.AskAsync("run");
            await Eventually.True(() => Client.Run != last && Status == "finished");
            return (string)Client.Run["savedAs"];
        }

        Assert.Equal(["spider-2.xlsx", "spider-2.xlsx"], new[] { await CrawlAsync(), await CrawlAsync() });
        Folder.Write("spider-2.xlsx", "with my notes");
        Assert.Equal("spider-3.xlsx", await CrawlAsync());
        Site["/2"] = Reply.Empty(404);
        Assert.Equal("spider-4.xlsx", await CrawlAsync());

        Assert.Equal(await Http.GetByteArrayAsync(Url + "download/xlsx"), File.ReadAllBytes(Folder["spider-4.xlsx"]));
        Assert.Equal(("last week's", "with my notes"), (Folder.Read("spider.xlsx"), Folder.Read("spider-2.xlsx")));
    }

    [Fact]
    public async Task Ending_the_studio_during_a_crawl_keeps_the_items_so_far()
    {
        await OpenAsync();
        Site["/2"] = Reply.Stall;
        await Client.AskAsync("run");
        await Eventually.True(() => (int?)Client.Run?["items"] == 3);

        Command.Signal("INT");
        await Command.FinishAsync();

        Assert.Contains("items are in spider.xlsx", Command.ExitsWith(130).Errors);
        Assert.True(File.Exists(Folder["spider.xlsx"]));
    }
}
