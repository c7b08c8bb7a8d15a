using System.Runtime.CompilerServices;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Dev;

public sealed class SamplingTests : CommandTest
{
    private WeakReference? version;

    [Fact]
    public async Task A_long_listing_leaves_pages_for_every_rule_and_callback()
    {
        Site["/"] = Reply.Links([.. Enumerable.Range(0, 200).Select(number => $"/list/{number}"), "/author/1"]);
        Site.OnOther(hit => Reply.Links(Enumerable.Range(0, 50).Select(number => $"/book{hit.Path}/{number}".Replace("/list", "").Replace("/author", ""))));

        var sample = await SampleAsync(10, """
            Start("SITE/");
            Rule(Links(allow: "/list/"));
            Rule(Links(allow: "/book/"), page => page.Follow("/review", Review));
            Rule(Links(allow: "/author/"), page => page.Emit(new { kind = "author" }));
            void Review(Response page) => page.Emit(new { kind = "review" });
            """);

        Assert.Equal(10, Site.Pages.Count);
        Assert.Equal(["author", "review"], sample.Items.Select(item => item.Fields["kind"].Text));
        Assert.Equal(5, Site.Pages.Count(page => page.StartsWith("/book", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_huge_feed_and_endless_starts_are_sampled()
    {
        Site["/feed.csv"] = Reply.Text("n\n" + string.Join('\n', Enumerable.Range(0, 100_000)), "text/csv");
        Site.OnOther(_ => Reply.Html(""));

        var sample = await SampleAsync(3, """
            Start(Enumerable.Range(0, int.MaxValue).Select(number => $"SITE/{number}"));
            CsvFeed("SITE/feed.csv", (page, row) => page.Emit(row));
            """);

        Assert.Equal(["/0", "/feed.csv", "/1", "/2"], Site.Pages);
        Assert.Equal(60, sample.Items.Count);
        Assert.Single(sample.CutFeeds);
    }

    [Fact]
    public async Task No_page_is_fetched_after_Stop()
    {
        Site.OnOther(_ => Reply.Links("/a", "/b", "/c"));

        await SampleAsync(10, """Start("SITE/"); Rule(Links(), page => Stop());""");

        Assert.Equal(["/", "/a"], Site.Pages);
    }

    [Fact]
    public async Task A_version_unloads_though_its_sample_and_its_answers_are_kept()
    {
        Site.OnOther(_ => Reply.Links("/a"));
        using var scratch = new ScratchFolder();
        var kept = new SessionCache(scratch);

        var sample = await SampleAsync(10, """
            record Row(string Url);
            Start("SITE/", page => page.Emit(new Row(page.Url)));
            Rule(Links(), page => throw new InvalidOperationException("no"));
            """, kept);

        await Eventually.True(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return !version!.IsAlive;
        });
        Assert.Equal((1, 1, 3), (sample.Items.Count, sample.Failures.Count, kept.Results.Count));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Task<Sample> SampleAsync(int pages, string source, SessionCache? kept = null) => Task.Run(async () =>
    {
        Save(source);
        var script = new ScriptCompiler(typeof(Spider), Folder["cache"]).Compile(Folder["spider.csx"]);
        using var scratch = new ScratchFolder();
        using var run = new SampleRun(script, new SpiderInputs([], []), new SpiderHostOptions(), CancellationToken.None);
        version = run.Lifetime;
        await run.DeclareAsync();
        return await run.CrawlAsync(pages, new SessionCacheMiddleware(kept ?? new SessionCache(scratch), run.Spider, script.Key));
    });
}
