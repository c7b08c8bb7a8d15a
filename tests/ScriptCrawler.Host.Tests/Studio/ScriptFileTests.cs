using System.Diagnostics;
using System.Text;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Studio.Samples;
using ScriptCrawler.Studio.Scripts;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class ScriptFileTests : StudioTest
{
    private const string PriceLine = "            price = item.Css(\"span.price\").Text().ToNumber(),\n";

    private static string WithPrice(string script) => script.Replace("as shown\n", "as shown\n" + PriceLine);

    private string Saved => Folder.Read("spider.csx").Replace(Site.Origin, "SITE");

    [Fact]
    public async Task It_begins_with_what_new_writes_replaces_no_file_and_fetches_no_page_twice()
    {
        using var made = (await RunAsync("new", "spider", "--from", Site.Url())).ExitsWith(0);
        var (written, before) = (Folder.Read("spider.csx"), Site.Pages.Count);

        await StartAsync([Site.Url()]);
        await Client.SampledAsync();
        Assert.Equal(written.Replace("spider.csx", "spider-2.csx"), Folder.Read("spider-2.csx"));
        await PickAsync("h1");

        Assert.Equal(Enumerable.Repeat("Pots", 6), Client.Column("heading"));
        Assert.Equal(written, Folder.Read("spider.csx"));
        Assert.Equal(["/", "/2"], Site.Pages.Skip(before));
    }

    [Fact]
    public async Task An_address_that_fails_is_explained_and_a_page_with_no_list_is_a_start()
    {
        Site["/bare"] = Reply.Html("<p>Just words");
        await StartAsync([Site.Url("/gone")]);
        await Eventually.True(() => Client.Workbench?["problem"] is not null);
        Assert.Contains("HTTP 404", (string)Client.Workbench["problem"]);
        Assert.Empty(Directory.GetFiles(Folder.Path));

        await Client.EditAsync("open", new { text = Site.Url("/bare") });
        await PickAsync("p");

        Assert.Equal(["Just words"], Client.Column("text"));
    }

    [Fact]
    public async Task An_edit_while_a_page_is_on_its_way_does_not_fetch_it_again()
    {
        var edited = new TaskCompletionSource();
        Site.On("/2", async _ =>
        {
            await edited.Task;
            return Reply.Html(ListOf(4));
        });
        Save(Spider);
        await StartAsync(["spider"]);
        await Eventually.True(() => Site.Pages.Contains("/2") && Client.Sample?["rows"].AsArray().Count == 3);

        var price = new { page = Client.FirstPage, element = await Client.ElementAsync(".price") };
        await Client.AskAsync("hover", price);
        var sinceEdit = Stopwatch.StartNew();
        await Client.AskAsync("pick", price);
        edited.SetResult();
        await Client.SampledAsync(after: 1);

        Assert.Equal(["1.50", "2.50", "3.50", "4.50"], Client.Column("price"));

        // On a very busy machine, the studio may rightly have given the page up.
        Assert.Equal(["/", "/2"], sinceEdit.Elapsed < Sampler.TimeToEndFetch ? Site.Pages : Site.Pages.Distinct());
    }

    [Fact]
    public async Task The_studio_and_an_editor_keep_each_other_s_changes_through_undo()
    {
        await OpenAsync();
        await PickAsync(".price");
        Assert.Equal(WithPrice(Spider), Saved);

        await SaveInEditorAsync(Saved.Replace("My pots", "Our pots"));
        await Client.EditAsync("rename", new { field = "title", text = "name" });
        Assert.Equal(["name", "price"], Client.Columns);
        await Client.EditAsync("undo");
        await Client.EditAsync("undo");

        Assert.Equal(Spider.Replace("My pots", "Our pots"), Saved);
        Assert.Contains("nothing to undo", (string)(await Client.TryAsync("undo"))["error"]);
    }

    [Fact]
    public async Task Edits_that_an_editor_s_old_copy_drops_can_be_put_back()
    {
        await OpenAsync();
        await PickAsync(".price");
        await Client.EditAsync("rename", new { field = "price", text = "cost" });
        Assert.Equal(0, (int)Client.Workbench["droppedEdits"]);

        await SaveInEditorAsync(Spider.Replace("My pots", "Our pots"));
        Assert.Equal(2, (int)Client.Workbench["droppedEdits"]);
        await Client.EditAsync("restore");

        Assert.Equal(WithPrice(Spider).Replace("My pots", "Our pots").Replace("price =", "cost ="), Saved);
        Assert.Equal(0, (int)Client.Workbench["droppedEdits"]);
    }

    [Fact]
    public async Task An_error_is_shown_at_its_line_and_nothing_is_edited_until_it_is_mended()
    {
        await OpenAsync();
        var broken = Spider.Replace("Text()", "Txt()");

        await SaveInEditorAsync(broken);
        var refusal = await Client.TryAsync("pick", new { page = Client.FirstPage, element = await Client.ElementAsync(".price") });

        Assert.Equal(("error", 10), ((string)Client.Sample["messages"][0]["severity"], (int)Client.Sample["messages"][0]["line"]));
        Assert.Equal(6, Client.Column("title").Length);
        Assert.Contains("would not compile", (string)refusal["error"]);
        Assert.Equal(broken, Saved);

        await SaveInEditorAsync(Spider.Replace("Text()", "Text().Substring(99)"));
        Assert.Equal(8, (int)Client.Sample["messages"][0]["line"]);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    public void A_file_keeps_its_encoding_and_its_link(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Bytes(string text) => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        File.CreateSymbolicLink(Folder["link.csx"], Folder.Write("real.csx", Bytes("// café\r\nvar a = 1;\r\n")));

        var file = new ScriptFile(Folder["link.csx"]);
        file.Replace(file.Text.Replace("1", "2"));

        Assert.Equal(Bytes("// café\r\nvar a = 2;\r\n"), File.ReadAllBytes(Folder["real.csx"]));
        Assert.Equal(2, Directory.GetFiles(Folder.Path).Length);
    }

    [Fact]
    public void A_file_that_was_saved_meanwhile_or_is_not_text_is_left_alone()
    {
        var read = new ScriptFile(Folder.Write("a.csx", "var a = 1;"));
        Folder.Write("a.csx", "var a = 3;");
        var legacy = new ScriptFile(Folder.Write("b.csx", [.. "var a = \""u8, 0xE9, .. "\";"u8]));

        Assert.Contains("saved in an editor just now", Assert.Throws<EditException>(() => read.Replace("var a = 2;")).Message);
        Assert.Contains("UTF-8", Assert.Throws<EditException>(() => legacy.Replace(legacy.Text + "\n")).Message);
        Assert.Equal("var a = 3;", Folder.Read("a.csx"));
        Assert.Contains((byte)0xE9, File.ReadAllBytes(Folder["b.csx"]));
    }
}
