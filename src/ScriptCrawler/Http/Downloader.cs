using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Http.Archiving.Replay;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Caching;
using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Http.Robots;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Http.Transport.Tls;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http;

/// <summary>The download chain, and what outlives a change of settings: connections, robots.txt rules and cookies.</summary>
internal sealed class Downloader : IAsyncDisposable
{
    private readonly TimeProvider time;
    private readonly NamedHosts namedHosts = new();
    private readonly RobotsStore robots;
    private readonly AddressGuard guard;
    private readonly Connections connections;
    private readonly Lazy<ITransport> renderer;
    private volatile Chain chain;
    private ArchiveMirror? archives;
    private int privateAddresses;

    public Downloader(HttpOptions options, CookieJar cookies, ILogger log, TimeProvider time, INetwork? network = null)
    {
        (Cookies, Log, this.time) = (cookies, log, time);
        robots = new RobotsStore(time);
        guard = new AddressGuard(namedHosts, network ?? new SystemNetwork());
        connections = new Connections(guard, new CertificateValidator(), time);
        renderer = new Lazy<ITransport>(() => Renderer!(this));
        chain = Build(options, []);
    }

    public HttpOptions Options => chain.Options;

    public CookieJar Cookies { get; }

    public ILogger Log { get; }

    /// <summary>Makes the browser transport, on the first request that needs it.</summary>
    public Func<Downloader, ITransport>? Renderer { get; set; }

    /// <summary>Is told, from any thread, of what a mirror's archive has lost.</summary>
    public Action<ArchiveLoss>? OnLoss { get; set; }

    /// <summary>Downloads under way finish with the old settings. If the new ones are refused, the old ones stay.</summary>
    public void Configure(HttpOptions options, IReadOnlyList<IDownloadMiddleware> scriptMiddleware) => chain = Build(options, scriptMiddleware);

    /// <summary>Marks the host of a start URL: it may be private, and gets the credentials and the Host header in the settings.</summary>
    public void NameHost(string host) => namedHosts.AddStart(host);

    /// <summary>Marks a host in AllowDomains: it may be private, and gets the credentials in the settings.</summary>
    public void NameAllowedHost(string host) => namedHosts.AddAllowed(host);

    /// <summary>One attempt at one hop. The request is never changed.</summary>
    public Task<DownloadResult> DownloadAsync(DownloadRequest request, CancellationToken cancellation) =>
        request.SaveToFile ? TemporaryBody.DownloadAsync(request, chain.Whole, cancellation) : chain.Whole(request, cancellation);

    /// <summary>
    /// One hop of a request that a rendered page makes. It gets the default headers, the credential and address guards,
    /// cookies, the cache and the mirror, but no retry, redirect, robots.txt check or script's middleware.
    /// </summary>
    public Task<DownloadResult> DownloadSubRequestAsync(DownloadRequest request, CancellationToken cancellation) =>
        chain.Inner(request, cancellation);

    /// <summary>The same, if robots.txt allows it.</summary>
    public Task<DownloadResult> DownloadSubRequestIfAllowedAsync(DownloadRequest request, CancellationToken cancellation) =>
        chain.InnerIfAllowed(request, cancellation);

    public async ValueTask DisposeAsync()
    {
        robots.Dispose();
        if (renderer.IsValueCreated)
        {
            await renderer.Value.DisposeAsync();
        }
        connections.Dispose();
    }

    private static DownloadStep Link(List<IDownloadMiddleware> middleware, DownloadStep last)
    {
        for (var index = middleware.Count - 1; index >= 0; index--)
        {
            var (step, next) = (middleware[index], last);
            last = (request, cancellation) => step.DownloadAsync(request, next, cancellation);
        }
        return last;
    }

    private Chain Build(HttpOptions options, IReadOnlyList<IDownloadMiddleware> scriptMiddleware)
    {
        if (options is { Offline: true, Cache: null, Mirror: null })
        {
            throw new UsageException("Offline replays a cache, but none is set. Set Cache to the folder that an earlier run filled.");
        }
        var defaults = new DefaultHeadersMiddleware(options, namedHosts);
        ITransport transport = options.Mirror is null ? new HttpTransport(options, connections, guard) : OpenMirror(options);
        var inner = Link(InnerMiddleware(options), (request, cancellation) => SendAsync(transport, request, cancellation));
        var scripted = Link([defaults, .. scriptMiddleware], inner);
        List<IDownloadMiddleware> permission = options.ObeyRobots ? [new RobotsMiddleware(options, robots, Log, time)] : [];
        List<IDownloadMiddleware> outer = [new RetryMiddleware(options, Log, time), new RedirectMiddleware(options), .. permission];
        guard.AllowsAny = options.AllowPrivateAddresses;
        return new Chain(options, Link(outer, scripted), Link([defaults], inner), Link([.. permission, defaults], inner));
    }

    private ArchiveTransport OpenMirror(HttpOptions options)
    {
        var folder = File.Exists(options.Mirror) ? null : new MirrorTransport(options);
        // A reload keeps its place among a page's several answers.
        archives = archives?.Path == options.Mirror ? archives! : new ArchiveMirror(options.Mirror!, Log, loss => OnLoss?.Invoke(loss));
        return new ArchiveTransport(archives, folder, options);
    }

    private List<IDownloadMiddleware> InnerMiddleware(HttpOptions options)
    {
        List<IDownloadMiddleware> middleware = [new CredentialMiddleware(options, namedHosts)];
        if (options.Cookies)
        {
            middleware.Add(new CookieMiddleware(Cookies));
        }

        // A mirror's pages must not be replayed later as the real site's.
        var usesCache = options is { Cache: not null, Mirror: null };
        List<IDownloadMiddleware> lower = usesCache ? [new CacheMiddleware(options, time, Log)] : [];
        lower.Add(new DecompressionMiddleware(options));
        return [.. middleware, .. options.Archive?.Around(lower, usesCache) ?? lower];
    }

    private async Task<DownloadResult> SendAsync(ITransport transport, DownloadRequest request, CancellationToken cancellation)
    {
        try
        {
            if (request.Render && transport is ArchiveTransport mirror && await mirror.FindAsync(request, cancellation) is { } tree)
            {
                return tree;
            }
            if (request.Render && Renderer is null)
            {
                throw new PageException(
                    "no browser",
                    "The request asks for Render, but the spider has no browser. Add the package ScriptCrawler.Browser and call spider.UseBrowser(), or turn Render off.");
            }
            return await (request.Render ? renderer.Value : transport).SendAsync(request, cancellation);
        }
        catch (PageException error) when (error.Reason == Failures.PrivateAddress)
        {
            var level = Interlocked.Increment(ref privateAddresses) == 1 ? LogLevel.Warning : LogLevel.Debug;
            Log.Log(level, "Skipped {Url}: {Cause}", request.Target.Display, error.Message);
            return new DownloadSkipped(error.Reason);
        }
    }

    private sealed record Chain(HttpOptions Options, DownloadStep Whole, DownloadStep Inner, DownloadStep InnerIfAllowed);
}
