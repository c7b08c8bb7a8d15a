namespace ScriptCrawler.Host.Tests.Dev;

public sealed class DevLoopTests : DevTest
{
    [Fact]
    public async Task A_save_shows_what_changed_and_what_never_matched_and_Ctrl_C_ends_with_130()
    {
        Site["/"] = Reply.Html("<h1>Tea\e[2J</h1><h2>Green</h2>");
        Save("""string Title(Response page) => page.Css("h1").Text();""", "shared.csx");
        using var dev = Start("""
            #load "shared.csx"
            Export("export.csv");
            Rule(Links(allow: "/nowhere"), name: "lost");
            Start("SITE/", page => page.Emit(new { title = Title(page), price = page.Css(".price").Text() }));
            """);
        var first = await ReportAsync();
        Assert.Contains("always empty: price", first);
        Assert.Contains("never matched: .price  (spider.csx, line 4)", first);
        Assert.Contains("matched no link: lost", first);
        Assert.DoesNotContain('\e', first);

        Edit("h1", "h2", "shared.csx");
        Assert.Contains("→ \"Green\"", await ReportAsync());
        Assert.Equal(["""{"title":"Green","price":""}"""], Written);
        Assert.Equal(["/"], Site.Pages);
        Assert.False(File.Exists(Folder["export.csv"]));

        dev.Signal("INT");
        (await dev.FinishAsync()).ExitsWith(130);
    }

    [Fact]
    public async Task A_selector_gets_its_cure_and_changes_that_differ_are_shown_by_a_filled_example()
    {
        Site["/"] = Reply.Html("<li>a<li>b<i class=price>2</i>");
        using var dev = Start("""Start("SITE/", page => { foreach (var row in page.Css("li")) page.Emit(new { all = row.Text(), cost = row.Css(".prise").Text() }); });""");
        Assert.Contains("""Css(".price")""", await ReportAsync());

        Edit("""cost = row.Css(".prise")""", """price = row.Css(".price")""");

        var report = await ReportAsync();
        Assert.Contains("price, in 2 items, such as: (no such field) → \"2\"", report);
        Assert.Contains("cost, in 2 items: \"\" → (no such field)", report);
        Assert.DoesNotContain("never matched", report);
    }

    [Fact]
    public async Task No_mistake_ends_the_loop_or_touches_the_output()
    {
        Site["/"] = Reply.Html("<h1>Tea</h1>");
        using var dev = Start("""
            var size = oops;
            Start("SITE/", page => page.Emit(new { size, title = page.Css("h1").Text() }));
            """, "-a", "size=3");
        await ReportAsync();
        await Eventually.True(() => dev.Errors.Contains("spider.csx(1,12)"));
        Edit("oops", "1");
        await ReportAsync();
        await Eventually.True(() => dev.Errors.Contains("does not read the argument -a size"));
        Edit("= 1", "= Arg(\"size\", 0) / int.Parse(\"x\")");
        await ReportAsync();
        await Eventually.True(() => dev.Errors.Contains("spider.csx(1): "));
        Assert.False(File.Exists(Folder["out.jsonl"]));

        Edit("\"x\"", "\"1\"");
        await ReportAsync();
        Edit(".Text()", ".Attr(\"id\").Trim()");
        Assert.Contains("spider.csx(2): Something on this line is null", await ReportAsync());
        Assert.Equal(["""{"size":3,"title":"Tea"}"""], Written);
    }

    [Fact]
    public async Task An_exporter_that_fails_halfway_leaves_its_file_as_it_was()
    {
        Site["/"] = Reply.Html("");
        using var dev = Start("""
            Exporter(".txt", path => new Lines(path));
            Start("SITE/", page => page.Emit(new { n = 1 }));
            class Lines(string path) : IExporter
            {
                public Task StartAsync() => File.WriteAllTextAsync(path, "");
                public Task WriteAsync(object item) => File.AppendAllTextAsync(path, $"{item}");
                public Task FinishAsync() => Task.CompletedTask;
            }
            """, "-O", "out.txt", "-O", "out.dat:csv");
        await ReportAsync();
        Assert.Equal("1", File.ReadLines(Folder["out.dat"]).Last());

        Edit("{item}", "{int.Parse(path)}");

        Assert.Contains("Did not write", await ReportAsync());
        Assert.Equal("""{"n":1}""", Folder.Read("out.txt"));
        Assert.Empty(Directory.GetDirectories(Folder.Path));
    }

    [Theory]
    [InlineData("""Stuck(); Start("SITE/", page => page.Emit(new { ok = true }));""")]
    [InlineData("""Start("SITE/", async page => { await Task.Yield(); Stuck(); page.Emit(new { ok = true }); });""")]
    public async Task A_save_ends_a_run_that_is_stuck_in_an_endless_loop(string script)
    {
        Site["/"] = Reply.Html("");
        using var dev = Start(script + """
            void Stuck()
            {
                try { File.WriteAllText("stuck", ""); while (Environment.TickCount64 > 0) { } }
                finally { File.Delete("stuck"); }
            }
            """);
        await Eventually.True(() => File.Exists(Folder["stuck"]));

        Edit("Stuck();", "");

        Assert.Contains("1 item from 1 page", await ReportAsync());
        await Eventually.True(() => !File.Exists(Folder["stuck"]));
    }
}
