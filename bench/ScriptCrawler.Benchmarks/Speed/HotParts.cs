using System.Text;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>The hot parts of a crawl, warm and on one thread. Each operation covers all pages of the Python manual.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class HotParts
{
    private static readonly LinkQuery Anchors = new(["a", "area"], ["href"], [], [], needsText: false);
    private readonly (WebUrl Url, byte[] Body)[] pages =
        [.. PagesSite.PythonManual().Select(page => (WebUrl.Parse("http://manual.test" + page.Key)!, page.Value))];

    private Selector[] trees = [];

    public static Task RunAsync()
    {
        var config = ManualConfig.CreateMinimumViable()
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Repository.PathOf("artifacts/hot-parts"));
        var summary = BenchmarkRunner.Run<HotParts>(config);
        Figures.Require(summary.Reports.Length > 0 && summary.Reports.All(report => report.Success), "a part failed");
        return Task.CompletedTask;
    }

    [GlobalSetup(Targets = [nameof(Queries), nameof(Items)])]
    public void BuildTrees() => trees = [.. Documents().Select(document => document.Root)];

    [Benchmark]
    public int LinksWithNoTree()
    {
        var memo = new LinkMemo();
        return Documents().Sum(document => new PageLinks(document, Anchors, keepsRoutes: false, memo).Found.Count);
    }

    [Benchmark]
    public int Trees() => Documents().Count(document => document.Root is not null);

    [Benchmark]
    public int Queries() => trees.Sum(root => root.XPath("//title/text()").Count + root.XPath("//h1 | //h2").XPath("string()").Count + root.Css("a[href]").Count);

    [Benchmark]
    public int Items() => trees.Sum(root => Item.From(new { text = root.Text() }).Utf8.Length);

    /// <summary>For comparison with <see cref="Trees"/>.</summary>
    [Benchmark]
    public int AngleSharpTrees() => pages.Sum(page => new AngleSharp.Html.Parser.HtmlParser().ParseDocument(Encoding.UTF8.GetString(page.Body)).ChildNodes.Length);

    /// <summary>What a script that asks every page for its <c>Node</c> pays, trees included.</summary>
    [Benchmark]
    public int HtmlAgilityPackNodes() => Documents().Sum(document => document.Root.Node.ChildNodes.Count);

    private IEnumerable<Document> Documents() => pages.Select(page => new Document(page.Body, Encoding.UTF8, ContentKind.Html, page.Url, repairHtml: true));
}
