using System.Text;
using Microsoft.Extensions.Time.Testing;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

/// <summary>A downloader with 127.0.0.1 and 127.0.0.2 named, and as much of an engine as following hops takes.</summary>
internal sealed class Client : IAsyncDisposable
{
    public Client(HttpOptions? options = null, INetwork? network = null, params IDownloadMiddleware[] middleware)
    {
        Downloader = new Downloader(options ?? Plain, new CookieJar(Time), Log, Time, network);
        Downloader.Configure(options ?? Plain, middleware);
        if (network is null)
        {
            Downloader.NameHost("127.0.0.1");
            Downloader.NameHost("127.0.0.2");
        }
    }

    public static HttpOptions Plain => new() { ObeyRobots = false, Proxy = "none", Timeout = Eventually.Patience };

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));

    public TestLog Log { get; } = new();

    public Downloader Downloader { get; }

    public static DownloadRequest Request(string url, string method = "GET", params (string Name, string Value)[] headers)
    {
        var request = new DownloadRequest(WebUrl.Parse(url)!) { Method = method, Notes = new DownloadNotes() };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return request;
    }

    public static IDownloadMiddleware Middleware(Func<DownloadRequest, Func<Task<DownloadResult>>, Task<DownloadResult>> step) => new Inline(step);

    public Task<DownloadResult> OnceAsync(DownloadRequest request) => Downloader.DownloadAsync(request, default);

    public Task<DownloadResult> OnceAsync(string url) => OnceAsync(Request(url));

    public async Task<DownloadResponse> GetAsync(DownloadRequest request)
    {
        var result = await OnceAsync(request);
        while (result is DownloadAgain again)
        {
            Time.Advance(again.Delay);
            result = await OnceAsync(again.Request);
        }
        return Assert.IsType<DownloadResponse>(result);
    }

    public Task<DownloadResponse> GetAsync(string url) => GetAsync(Request(url));

    public async Task<string> TextAsync(DownloadRequest request) => Encoding.UTF8.GetString((await GetAsync(request)).Body);

    public Task<string> TextAsync(string url) => TextAsync(Request(url));

    public Task<PageException> FailureAsync(DownloadRequest request) => Assert.ThrowsAsync<PageException>(() => GetAsync(request));

    public Task<PageException> FailureAsync(string url) => FailureAsync(Request(url));

    public ValueTask DisposeAsync() => Downloader.DisposeAsync();

    private sealed class Inline(Func<DownloadRequest, Func<Task<DownloadResult>>, Task<DownloadResult>> step) : IDownloadMiddleware
    {
        public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation) =>
            step(request, () => next(request, cancellation));
    }
}
