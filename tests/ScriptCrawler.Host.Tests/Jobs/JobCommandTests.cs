namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>The real command, with a job.</summary>
public sealed class JobCommandTests(PostgresServer server) : StoreTest(server)
{
    [Fact]
    public async Task A_crawl_that_is_killed_again_and_again_gives_each_item_once()
    {
        using var shop = new NumberedSite(Folder, pages: 1500);
        var (random, run) = (new Random(6), shop.Run("job", "-O", "out/items.jsonl"));
        for (var kill = 0; kill < 6; kill++)
        {
            var (moment, reached) = (shop.Site.Hits.Count + random.Next(2, 200), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
            shop.Wait = _ => shop.Site.Hits.Count >= moment && !reached.TrySetResult() ? Task.Delay(20) : Task.CompletedTask;
            using var doomed = CommandProcess.Start(Folder, run);
            await reached.Task.WaitAsync(Eventually.Patience);
            doomed.Kill();
        }
        shop.Wait = _ => Task.CompletedTask;

        using var last = await RunAsync(run);

        Assert.Contains("job, resumed: finished", last.ExitsWith(0).Errors);
        Assert.Contains("1,500 pages, 1,500 items, written to out/items.jsonl", last.Errors);
        shop.ExpectEachOnce(Folder.Read("out/items.jsonl"));
        Assert.Single(Directory.GetFiles(Folder["out"]));
    }

    [Fact]
    public async Task A_feed_that_a_job_reads_on_past_MaxItems_still_ends_at_a_stop()
    {
        using var site = new TestSite();
        site["/feed.csv"] = Reply.Text("n,m\n" + string.Concat(Enumerable.Range(1, 2000).Select(n => $"{n},x\n")), "text/csv");
        Folder.Write("feed.csx", $$"""CsvFeed("{{site.Url("/feed.csv")}}", (page, row) => { page.Emit(row); if (row["n"] == "20") Stop("enough"); });""");

        using var run = await RunAsync("run", "feed.csx", "--job", "job", "-s", "MaxItems=5");

        Assert.Equal(20, run.ExitsWith(0).Items.Count);
        Assert.Contains("stopped (enough)", run.Errors);
    }

    [Theory, On(Store.Sqlite), On(Store.PostgreSql)]
    public async Task Ctrl_C_writes_the_items_so_far_and_a_finished_job_fetches_nothing(Store store)
    {
        using var shop = new NumberedSite(Folder, pages: 100);
        var gate = new TaskCompletionSource();
        shop.Wait = hit => hit.Target == "/0" ? Task.CompletedTask : gate.Task;
        using var first = CommandProcess.Start(Folder, shop.Run(Where(store), "-O", "items.csv"));
        await Eventually.True(() => shop.Site.Pages.Count == 5);

        using var status = await RunAsync("job", "status", Where(store));
        using var export = await RunAsync("job", "export", Where(store));
        first.Signal("INT");
        await Eventually.True(() => first.Errors.Contains("Finishing"));
        gate.SetResult();
        (await first.FinishAsync()).ExitsWith(130);

        Assert.StartsWith("spider: 4 requests to go", status.ExitsWith(0).Output);
        Assert.Equal("{\"number\":0}\n", export.ExitsWith(0).Output);
        Assert.Equal(6, File.ReadAllLines(Folder["items.csv"]).Length);

        using var second = await RunAsync(shop.Run(Where(store)));
        var hits = shop.Site.Hits.Count;
        using var third = await RunAsync(shop.Run(Where(store), "-O", "items.jsonl"));

        Assert.Equal(95, second.ExitsWith(0).Items.Count);
        Assert.Equal((hits, 100), (shop.Site.Hits.Count, shop.Site.Pages.Count));
        Assert.Contains("resumed: finished", third.ExitsWith(0).Errors);
        shop.ExpectEachOnce(Folder.Read("items.jsonl"));
        Assert.DoesNotContain("s3cret", first.Errors + status.Output + third.Errors);
    }

    [Fact]
    public async Task Fix_the_script_retry_done()
    {
        using var site = new TestSite();
        site["/rows.csv"] = Reply.Text("n\n1\ntwo\n3\n", "text/csv");
        string[] run = ["run", "spider.csx", "-a", $"url={site.Url("/rows.csv")}", "--job", "job"];
        const string Script = """
            Exporter(".mine", path => Exporters.Create(path + ".jsonl"));
            Export("items.mine");
            CsvFeed(Arg("url"), (page, row) => page.Emit(new { n = VALUE }));
            """;
        Folder.Write("spider.csx", Script.Replace("VALUE", "int.Parse(row[0]).ToString()"));
        using var broken = (await RunAsync(run)).ExitsWith(1);
        using var status = await RunAsync("job", "status", "job");

        Folder.Write("spider.csx", Script.Replace("VALUE", "row[0]"));
        using var retry = await RunAsync("job", "retry", "job");
        using var mended = (await RunAsync(run)).ExitsWith(0);
        using var export = (await RunAsync("job", "export", "job", "-O", "items.csv")).ExitsWith(0);

        Assert.Contains("1 failed request, with: scriptcrawl job retry job", broken.Errors);
        Assert.Contains($"script error: 1, such as {site.Url("/rows.csv")}: spider.csx(3)", status.Output);
        Assert.StartsWith("1 failed request queued again", retry.Output);
        Assert.Equal(["""{"n":"1"}""", """{"n":"two"}""", """{"n":"3"}"""], File.ReadAllLines(Folder["items.mine.jsonl"]));
        Assert.Equal(["n", "1", "two", "3"], File.ReadAllLines(Folder["items.csv"]));
    }

    [Theory]
    [InlineData("-o", "items.csv", "Use -O items.csv")]
    [InlineData("-O", "items.unknown", "is not known")]
    [InlineData("-O", "job/job.sqlite", "the job's own file")]
    public async Task A_wrong_output_is_refused_before_a_job_is_made(string option, string file, string cause)
    {
        using var shop = new NumberedSite(Folder, pages: 1);

        using var refused = await RunAsync(shop.Run("job", option, file));

        Assert.Contains(cause, refused.ExitsWith(2).Errors);
        Assert.False(Path.Exists(Folder["job"]));
    }

    [Fact]
    public async Task A_store_that_cannot_write_stops_the_crawl_and_it_resumes()
    {
        using var shop = new NumberedSite(Folder, pages: 100);
        await (await OpenJobAsync(Store.Sqlite, spider: "spider")).DisposeAsync();
        JobFiles.Change(Folder["job"], "CREATE TRIGGER no_room BEFORE INSERT ON items WHEN (SELECT count(*) FROM items) >= 40 BEGIN SELECT RAISE(ABORT, 'full'); END");

        using var stopped = await RunAsync(shop.Run("job", "-O", "items.jsonl"));
        JobFiles.Change(Folder["job"], "DROP TRIGGER no_room");
        using var resumed = (await RunAsync(shop.Run("job", "-O", "items.jsonl"))).ExitsWith(0);

        Assert.Contains("run the same command again", stopped.ExitsWith(1).Errors);
        shop.ExpectEachOnce(Folder.Read("items.jsonl"));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task No_error_shows_a_password()
    {
        var url = Where(Store.PostgreSql);

        using var wrong = await RunAsync("job", "status", url.Replace("s3cret", "s3cret2"));
        using var misplaced = await RunAsync("job", url);

        Assert.Contains("password authentication failed", wrong.ExitsWith(2).Errors);
        Assert.DoesNotContain("s3cret", wrong.Errors + misplaced.ExitsWith(2).Errors);
    }

    [Fact]
    public async Task A_run_with_no_job_loads_no_database_library()
    {
        using var site = new TestSite();
        site["/"] = Reply.Html("hello");
        Folder.Write("spider.csx", """
            Start(Arg("url"), page => page.Emit(new { page.Status }));
            AppDomain.CurrentDomain.ProcessExit += (_, _) => File.WriteAllLines("loaded", AppDomain.CurrentDomain.GetAssemblies().Select(a => a.FullName));
            """);
        using var compiled = await RunAsync("check", "spider.csx", "-a", $"url={site.Url()}");

        using var run = (await RunAsync("run", "spider.csx", "-a", $"url={site.Url()}", "-O", "items.jsonl")).ExitsWith(0);

        Assert.Contains("System.Net.Http", Folder.Read("loaded"));
        Assert.DoesNotMatch("(?i)sqlite|npgsql", Folder.Read("loaded"));
    }

    private Task<CommandProcess> RunAsync(params string[] arguments) => CommandProcess.RunAsync(Folder, arguments);
}
