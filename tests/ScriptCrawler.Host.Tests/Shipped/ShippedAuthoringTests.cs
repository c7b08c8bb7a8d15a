using static ScriptCrawler.Host.Tests.Shipped.Edition;

namespace ScriptCrawler.Host.Tests.Shipped;

public sealed class ShippedAuthoringTests(Editions editions) : ShippedTest(editions)
{
    private const string Spider = """Start("SITE/", page => page.Emit(new { title = page.Css("h1").Text() }));""";

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task The_bundled_examples_pass_their_tests_in_one_process(Edition edition)
    {
        var names = Directory.GetFiles(Repository.PathOf("spiders"), "*.csx").Order()
            .Select(file => $"spiders/{Path.GetFileName(file)}").ToList();

        using var test = await Editions.Start(edition, Editions.FolderOf(edition), ["test", .. names]).FinishAsync();

        Assert.Contains($"{names.Count} of {names.Count} spiders passed", test.ExitsWith(0).Output + test.Errors);
    }

    [Theory, From(WindowsArchive)]
    public async Task Dev_runs_again_at_each_save_in_place_or_by_renaming(Edition edition)
    {
        Site["/"] = Reply.Html("<h1>Level 1</h1><h2>Level 2</h2><h3>Level 3</h3><h4>Level 4</h4><h5>Level 5</h5>");
        Save(Spider);
        using var dev = Start(edition, "dev", "spider", "-O", "out.jsonl");
        for (var level = 1; level <= 5; level++)
        {
            await UntilAsync(dev, () => Follows(dev.Output, $"Level {level}", "Ctrl-C ends."));
            Assert.Equal($"{{\"title\":\"Level {level}\"}}\n", Folder.Read("out.jsonl"));
            await SaveAsync(Spider.Replace("h1", $"h{level + 1}"), byRenaming: level % 2 == 0);
        }
        Assert.Equal(["/"], Site.Pages);
    }

    [Theory, From(WindowsArchive)]
    public async Task Watch_gives_the_remaining_pages_to_the_last_good_version(Edition edition)
    {
        const string Script = """
            var version = 0;
            Log.LogInformation($"Version {version}");
            Start("SITE/");
            Rule(Links(), page => page.Emit(new { version }));
            """;
        var released = new TaskCompletionSource();
        Site["/"] = Reply.Links("/1", "/2", "/3");
        Site.OnOther(async hit =>
        {
            await (hit.Target == "/2" ? released.Task : Task.CompletedTask);
            return Reply.Links();
        });
        Save(Script);
        using var run = Start(edition, "run", "spider", "--watch", "-s", "Concurrency=1", "-s", "Timeout=1h");
        await UntilAsync(run, () => Site.Pages.Contains("/2") && run.Output.Contains('\n'));

        for (var version = 1; version <= 4; version++)
        {
            await SaveAsync(Script.Replace("= 0", $"= {version}"), byRenaming: version % 2 == 0);
            await UntilAsync(run, () => Follows(run.Errors, $"Version {version}", "Reloaded spider.csx"));
        }
        await SaveAsync("Start(", byRenaming: true);
        await UntilAsync(run, () => run.Errors.Contains("spider.csx(1,"));
        released.SetResult();

        Assert.Equal([0, 4, 4], (await run.FinishAsync()).ExitsWith(0).Items.Select(item => (int)item["version"]));
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task The_piped_shell_answers_selectors_and_CSharp(Edition edition)
    {
        Site["/"] = Reply.Html("<h1>Café</h1><p>a<p>b");
        using var shell = Start(edition, "shell", Site.Url());

        shell.Input.Write("//h1[. = 'Café']/text()\r\ncss p::text\r\nvar count = response.Css(\"p\").Count;\r\ncount * 21\r\n");

        Assert.Equal("Café\na\nb\n42\n", (await shell.FinishAsync()).ExitsWith(0).Output.ReplaceLineEndings("\n"));
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public async Task The_studio_serves_its_page_and_edits_a_script(Edition edition)
    {
        Site["/"] = Reply.Html("<!doctype html><h1>Tea</h1><p class=price>£2.50</p>");
        Save(Spider);
        using var studio = Start(edition, "studio", "spider", "--no-open");
        await UntilAsync(studio, () => studio.Output.Contains('\n'));
        var url = studio.Output.Split('\n')[0].Trim();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var client = await StudioClient.ConnectAsync(url);
        await client.SampledAsync();

        await client.EditAsync("pick", new { page = client.FirstPage, element = await client.ElementAsync(".price") });

        Assert.Contains("<script", await http.GetStringAsync(url));
        Assert.Equal(["title", "price"], client.Columns);
        Assert.Contains("price =", Folder.Read("spider.csx"));
    }

    private static bool Follows(string text, string first, string then) => text.Split(first) is [_, .., var rest] && rest.Contains(then);

    // Windows refuses a save while the command is reading the file, and an editor then tries again.
    private Task SaveAsync(string script, bool byRenaming) => Eventually.True(() =>
    {
        try
        {
            Save(script, byRenaming ? "next.tmp" : "spider.csx");
            if (byRenaming)
            {
                File.Move(Folder["next.tmp"], Folder["spider.csx"], overwrite: true);
            }
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    });
}
