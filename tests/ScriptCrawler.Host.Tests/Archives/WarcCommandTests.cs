namespace ScriptCrawler.Host.Tests.Archives;

public sealed class WarcCommandTests : ArchiveCommandTest
{
    [Fact]
    public async Task A_crawl_runs_again_from_its_archive_and_the_other_commands_read_it_too()
    {
        using var live = await RunAsync("run", "spider.csx", "--warc", Archive);
        using var replay = await ReplayAsync(Archive);
        using var fetch = await ReplayAsync(Archive, "fetch", Site.Url("/old"));
        using var parse = await ReplayAsync(".", "parse", "spider.csx", Site.Url("/packed"));

        Assert.Matches($@"archive  7 responses, \d+ kB, written to {Archive}", live.ExitsWith(0).Errors);
        Assert.Equal(4, live.Items.Count);
        Assert.Equal(Lines(live.Output), Lines(replay.Output));
        Assert.Contains("robots.txt: 1", replay.Errors);
        Assert.Contains("Größe /new", fetch.Output);
        Assert.Contains("Packed", parse.Output);
    }

    [Fact]
    public async Task The_summary_counts_a_damaged_record_and_the_page_that_is_missing_for_it()
    {
        using var live = await RunAsync("run", "spider.csx", "--warc", "crawl.warc");
        var bytes = File.ReadAllBytes(Folder["crawl.warc"]);
        bytes[bytes.AsSpan().IndexOf("<h1>Chunks"u8)]++;
        Folder.Write("crawl.warc", bytes);

        using var replay = await ReplayAsync("crawl.warc");

        Assert.Equal(3, replay.Items.Count);
        Assert.Contains("damaged archive record: 1", replay.Errors);
        Assert.Contains($"not in the archive: 1, such as {Site.Url("/chunks")}", replay.Errors);
    }

    [Fact]
    public async Task A_job_that_was_killed_goes_on_in_the_same_archive()
    {
        Site.On("/new", hit => hit.Attempt == 1 ? Reply.Stall : Reply.Html("<h1>New</h1>"));
        string[] command = ["run", "spider.csx", "--job", "job", "--warc", Archive, "-O", "items.jsonl"];
        using (var killed = CommandProcess.Start(Folder, command))
        {
            await Eventually.True(() => Site.Pages.Contains("/new"));
            killed.Kill();
        }
        File.AppendAllBytes(Folder[Archive], File.ReadAllBytes(Folder[Archive])[..200]);

        using var resumed = await RunAsync(command);
        using var replay = await ReplayAsync(Archive);

        Assert.Contains("bytes were cut off", resumed.ExitsWith(0).Errors);
        Assert.Contains($"added to {Archive}", resumed.Errors);
        Assert.Equal(4, replay.Items.Count);
        Assert.Equal(Lines(Folder.Read("items.jsonl")), Lines(replay.Output));
        Assert.DoesNotContain("damaged", replay.Errors);
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_rendered_login_runs_again_from_its_trees_with_no_browser_and_no_password()
    {
        Site["/login"] = Reply.Html("""
            <form method=post action=/in><input type=password name=word></form>
            <script>document.forms[0].word.value = 'hunter' + 22; document.forms[0].submit()</script>
            """);
        Site["/in"] = Reply.Html(
            "<h1></h1><script>fetch('/data').then(r => r.text()).then(t => document.querySelector('h1').append(t))</script>");
        Site["/data"] = Reply.Text("From a script");
        Save("""Settings.Render = true; Start("SITE/login", page => page.Emit(new { title = page.Css("h1").Text() }));""");

        using var live = await RunAsync("run", "spider.csx", "--warc", Archive);
        using var replay = await ReplayAsync(Archive, "run", "spider.csx", "-s", "BrowserPath=no-such-browser");
        Save("""Start(new Request("SITE/login", page => page.Emit(new { title = page.Css("h1").Text() })) { WaitFor = "h1" });""");
        using var renderedAnew = await ReplayAsync(Archive);

        Assert.All([live, replay, renderedAnew], run => Assert.Equal("From a script", (string)Assert.Single(run.Items)["title"]));
        Assert.Contains("1 rendered page,", live.Errors);
        Assert.Contains(Site.Hits, hit => hit.BodyText == "word=hunter22");
        Assert.DoesNotContain("hunter22", Stored);
        Assert.Matches(@"WARC-Type: conversion\r\n(.+\n)*WARC-Refers-To: <urn:uuid:(.+\n)+\r\n.*<h1>From a script</h1>", Stored);
    }
}
