using System.Collections.Concurrent;
using ScriptCrawler.Browser;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Browser;

/// <summary>A spider that renders, a site for it, and the real engine and browser between them.</summary>
[Collection(nameof(SharedBrowser))]
public abstract class RenderTest : IDisposable
{
    private readonly SharedBrowser browser;

    protected RenderTest(SharedBrowser browser)
    {
        this.browser = browser;
        NewSpider();
    }

    protected TestSite Site { get; } = new();

    protected TestLog Log { get; } = new();

    protected Spider Spider { get; private set; }

    protected ConcurrentQueue<Response> Pages { get; } = [];

    protected ConcurrentQueue<Failure> Failures { get; } = [];

    public void Dispose()
    {
        Site.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A page whose script may await, and can call show(text) to add to the element #out.</summary>
    protected static Reply Scripted(string script, string html = "", params string[] headers) => Reply.Html(
        $$"""
        <!DOCTYPE html><p id="out"></p>{{html}}
        <script>
        const show = text => out.append(text + ' ');
        const get = (url, options) => fetch(url, options).then(answer => answer.text(), () => 'failed');
        (async () => { {{script}} })();
        </script>
        """,
        headers);

    protected static string Shown(Response page) => page.Css("#out").Text();

    protected void NewSpider()
    {
        Spider = new Spider("test", Log);
        Spider.Settings.Render = true;
        Spider.OnError(Failures.Enqueue);
        Pages.Clear();
    }

    protected Request Get(string target = "/") => new(Site.Url(target), Keep);

    protected void Keep(Response page) => Pages.Enqueue(page);

    protected async Task<Response> RenderAsync(Request request = null)
    {
        await CrawlAsync(request);
        Assert.True(Pages.Count == 1, $"Expected one page, got {Pages.Count}. The log:\n{Log.Text}");
        return Pages.Single();
    }

    protected async Task<CrawlStats> CrawlAsync(Request request = null)
    {
        Spider.Start(request ?? Get());
        await using var frontier = new MemoryFrontier(TimeProvider.System);
        await using var engine = new Engine(
            Spider, new CrawlOptions { Frontier = frontier, Renderer = downloader => new Borrowed(new BrowserTransport(downloader, browser.Tabs)) });
        return (await engine.RunAsync().WaitAsync(Eventually.Patience)).OrThrow();
    }

    /// <summary>Leaves the browser running when the crawl ends.</summary>
    private sealed class Borrowed(ITransport transport) : ITransport
    {
        public Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation) => transport.SendAsync(request, cancellation);

        public ValueTask DisposeAsync() => default;
    }
}
