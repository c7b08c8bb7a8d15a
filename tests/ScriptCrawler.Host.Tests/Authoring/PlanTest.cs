using System.Globalization;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Authoring;

/// <summary>Works out spiders for a site on loopback, without compiling them.</summary>
public abstract class PlanTest : IDisposable
{
    protected TestSite Site { get; } = new();

    public void Dispose()
    {
        Site.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string ScriptOf(SpiderPlan plan) => new ScriptWriter(plan, "s.csx").Write();

    private protected static string NamesOf(SpiderPlan plan) => string.Join(' ', plan.Fields.Concat(plan.Details?.Fields ?? []).Select(field => field.Name));

    /// <summary>Each item's values of some fields, with "|" between them.</summary>
    private protected string[] RowsOf(SpiderPlan plan, params string[] names) =>
    [
        .. plan.Items.Select(item => string.Join('|', names.Select(name => item.GetValueOrDefault(name) switch
        {
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            decimal number => FormattableString.Invariant($"#{number}"),
            var other => other?.ToString()?.Replace(Site.Origin, ""),
        }))),
    ];

    private protected async Task<SpiderPlan> PlanAsync(string html, params string[] fields)
    {
        Site["/"] = Reply.Html(html);
        return Assert.IsType<SpiderPlan>((await ProposeAsync(new Wishes([.. fields.Select(field => field.Split('=', 2)).Select(pair => new Example(pair[0], pair[1]))]))).Plan);
    }

    private protected async Task<Proposal> ProposeAsync(Wishes? wishes = null, string target = "/")
    {
        await using var visitor = await PageVisitor.OpenAsync(new Spider { Settings = { Retries = 0 } });
        return await new SpiderPlanner(new WithoutBrowser(new VisitedPages(visitor)), wishes ?? new Wishes([])).PlanAsync(Site.Url(target));
    }

    private sealed class WithoutBrowser(IPageSource pages) : IPageSource
    {
        public Task<Response> GetAsync(Request request) => pages.GetAsync(request);

        public Task<RenderedPage?> RenderAsync(string url) => Task.FromResult<RenderedPage?>(null);
    }
}
