using System.Runtime.CompilerServices;
using ScriptCrawler.Cli.Running;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>It measures the process's memory, so no other test runs beside it.</summary>
[CollectionDefinition(nameof(UnloadingTests), DisableParallelization = true)]
[Collection(nameof(UnloadingTests))]
public sealed class UnloadingTests : CommandTest
{
    private const int Reloads = 200;
    private readonly List<WeakReference> versions = [];
    private readonly ItemCount sink = new();

    [Fact]
    public async Task After_200_reloads_that_emit_records_no_old_version_is_alive_and_memory_is_flat()
    {
        Site["/held"] = Reply.Stall;
        Site.OnOther(_ => Reply.Html("<h1>Title</h1>"));
        Save("""
            var ballast = new byte[1 << 20];
            Settings.Timeout = TimeSpan.FromHours(1);
            Start("SITE/held");
            Start($"SITE/{Guid.NewGuid()}", page => page.Follow(page.Url + "/more", Detail, new Row("state", [ballast.Length])));
            Pipeline(new Passing());
            record Row(string Title, List<int> Sizes);
            class Passing : ItemPipeline<Row> { public override Row Process(Row row) => row; }
            async Task Detail(Response page) { await Task.Yield(); page.Emit(page.State<Row>() with { Title = page.Css("h1").Text() }); }
            """);
        var script = new ScriptCompiler(typeof(Spider), Folder["cache"]).Compile(Folder["spider.csx"]);
        var spider = await DeclareAsync(script);
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = new Engine(spider.Current.Spider, new CrawlOptions { Frontier = frontier, Sink = sink });
        var crawling = engine.RunAsync();

        var memory = new List<long>();
        for (var reload = 1; reload <= Reloads; reload++)
        {
            await Eventually.True(() => sink.Count == reload);
            versions.Add(spider.Current.Lifetime);
            await spider.ReloadAsync(engine, script);
            if (reload is 20 or Reloads)
            {
                await Eventually.True(AllHaveUnloaded);
                memory.Add(GC.GetTotalMemory(forceFullCollection: true));
            }
        }
        engine.Abort();
        await crawling;

        Assert.InRange(memory[1] - memory[0], long.MinValue, 10 << 20);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<WatchedSpider> DeclareAsync(CompiledScript script)
    {
        var first = new LoadedSpider(script, new SpiderInputs([], []), new SpiderHostOptions());
        await first.DeclareAsync();
        return new WatchedSpider(first, new SpiderInputs([], []), new TestLog());
    }

    private bool AllHaveUnloaded()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return !versions.Exists(version => version.IsAlive);
    }

    private sealed class ItemCount : IItemSink
    {
        public int Count { get; private set; }

        public ValueTask WriteAsync(IReadOnlyList<Item> items)
        {
            Count += items.Count;
            return default;
        }
    }
}
