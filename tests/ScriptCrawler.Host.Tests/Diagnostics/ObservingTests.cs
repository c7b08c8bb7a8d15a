using System.Runtime.CompilerServices;
using System.Text;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Hosting.Diagnostics.Observing;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Diagnostics;

public sealed class ObservingTests : ShopTest
{
    [Fact]
    public void Fields_are_read_through_nesting_and_escapes()
    {
        var fields = new FieldUsage();

        fields.Add([Item.From(new { tricky = "\\\",}]", blank = " \n\u00a0", by = new { name = "", tags = new List<string> { "}", "," } }, none = new { }, zero = 0, last = (string?)null })], isFromHtml: true);

        Assert.Equal(["tricky 1", "blank 0", "by 1", "by.name 0", "by.tags 1", "none 0", "zero 1", "last 0"], fields.All.Select(field => $"{field.Path} {field.Filled}"));
    }

    [Fact]
    public void Many_items_are_sampled_only_once_every_field_has_had_a_value()
    {
        var fields = new FieldUsage();
        void Add(int count, Func<int, string> note) => fields.Add([.. Enumerable.Range(0, count).Select(id => Item.From(new { id, note = note(id) }))], isFromHtml: false);

        Add(5000, id => id == 4321 ? "rare" : "");
        Assert.Equal((false, 1), (fields.IsSampled, fields.All[1].Filled));

        Add(95_000, id => id % 4 == 0 ? "x" : "");
        Assert.True(fields.IsSampled);
        Assert.InRange((double)fields.All[1].Filled / fields.All[1].Items, 0.22, 0.26);
    }

    [Fact]
    public void Endless_selectors_and_field_names_take_bounded_memory()
    {
        var (selectors, fields) = (new SelectorUsage(), new FieldUsage());

        Parallel.For(0, 2000, number => Page(selectors).Css($"#id{number}"));
        fields.Add([.. Enumerable.Range(0, 1000).Select(number => Item.From(new Dictionary<string, int> { [$"key{number}"] = 1 }))], isFromHtml: false);

        Assert.InRange(selectors.All.Count, SelectorUsage.MostSelectors, SelectorUsage.MostSelectors + 100);
        Assert.Equal(SelectorUsage.MostPagesKept, selectors.All.Sum(use => use.Misses.Count));
        Assert.Equal(FieldUsage.MostFields, fields.All.Count);
    }

    [Fact]
    public void A_late_match_counts_and_a_late_call_allocates_nothing()
    {
        var (selectors, query) = (new SelectorUsage(), CssQuery.Compile("b"));
        Selector[] from = [Page(selectors)];
        void Miss()
        {
            for (var call = 0; call < 1000; call++)
            {
                selectors.Ran(query, from, matches: 0);
            }
        }
        Miss();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Miss();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 999);

        selectors.Ran(query, from, matches: 1);
        Assert.Equal((true, 0), (selectors.All[0].HasMatched, selectors.All[0].Misses.Count));
    }

    [Fact]
    public async Task The_observations_let_the_script_unload()
    {
        Save("""
            Start("SITE/list/1", Page);
            Rule(Links(), Page);
            record Row(string Title, string Missing);
            void Page(Response page) => page.Emit(new Row(page.Css("h1").XPath("//h2").Text(), page.Css(".missing").Text()));
            """);
        var seen = new CrawlObservations();

        var lifetime = await CrawlAsync(new ScriptCompiler(typeof(Spider), Folder["cache"]).Compile(Folder["spider.csx"]), seen);

        await Eventually.True(() =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return !lifetime.IsAlive;
        });
        Assert.Equal(8, seen.Fields.Items);
    }

    private static Selector Page(SelectorUsage selectors) =>
        new Document("<p>a"u8.ToArray(), Encoding.UTF8, ContentKind.Html, WebUrl.Parse("http://a.test/")!, repairHtml: true, selectors).Root;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<WeakReference> CrawlAsync(CompiledScript script, CrawlObservations seen)
    {
        using var loaded = new LoadedSpider(script, new SpiderInputs([], []), new SpiderHostOptions { Observer = seen });
        await loaded.DeclareAsync();
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = new Engine(loaded.Spider, new CrawlOptions { Frontier = frontier });
        (await engine.RunAsync()).OrThrow();
        return loaded.Lifetime;
    }
}
