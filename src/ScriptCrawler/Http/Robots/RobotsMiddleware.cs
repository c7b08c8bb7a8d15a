using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>Lets a request pass only if its origin's robots.txt allows it, and tells the engine of a Crawl-delay.</summary>
internal sealed class RobotsMiddleware : IDownloadMiddleware
{
    private readonly HttpOptions options;
    private readonly RobotsStore store;
    private readonly ILogger log;
    private readonly RobotsFetcher fetcher;
    private readonly string keyPrefix;

    public RobotsMiddleware(HttpOptions options, RobotsStore store, ILogger log, TimeProvider time)
    {
        (this.options, this.store, this.log) = (options, store, log);
        var token = RobotsParser.ProductToken(options.Headers["User-Agent"] ?? options.UserAgent);
        fetcher = new RobotsFetcher(token, time);

        // Forget the rules if a reload changes the user agent or the source of the pages.
        keyPrefix = $"{token} {options.Mirror}{(options.Offline ? " offline " : " ")}";
    }

    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var key = string.Concat(keyPrefix, request.Target.Scheme, ":", request.Target.HostKeySpan);
        var answer = await store.GetAsync(key, closing => FetchAsync(request, next, closing), out var isNew).WaitAsync(cancellation);
        var hasJustAsked = isNew && answer.ReachedNetwork;
        request.Notes?.ReachedNetwork |= hasJustAsked;
        if (answer.Rules is not { } rules)
        {
            request.Notes?.PauseHost = hasJustAsked && answer.RetryAfter <= RequestedWait.Longest ? answer.RetryAfter : null;
            throw new PageException(answer.Failure!.Reason, answer.Failure.Message, answer.Failure) { IsTransient = answer.Failure.IsTransient };
        }

        var crawlDelay = options.Mirror is null && !options.Offline ? rules.CrawlDelay : null;
        request.Notes?.CrawlDelay = crawlDelay <= RequestedWait.Longest ? crawlDelay : null;
        if (!rules.Allows(request.Target))
        {
            return new DownloadSkipped("robots.txt");
        }
        if (crawlDelay > RequestedWait.Longest)
        {
            throw new PageException(
                "Crawl-delay too long",
                $"robots.txt asks for {RequestedWait.Describe(crawlDelay.Value)} between requests; the longest that a crawl waits is "
                + $"{RequestedWait.Describe(RequestedWait.Longest)}. Ask the site's owner, or look for an API.");
        }

        // Fetching robots.txt counts as a request to the host, so the page must wait for the delay.
        var mustWait = hasJustAsked && !answer.IsProvisional && (crawlDelay > TimeSpan.Zero || options.Delay > TimeSpan.Zero);
        return mustWait ? new DownloadAgain(request) : await next(request, cancellation);
    }

    private async Task<RobotsFetchResult> FetchAsync(DownloadRequest page, DownloadStep next, CancellationToken cancellation)
    {
        var answer = await fetcher.FetchAsync(page, next, cancellation);
        if (answer.ReachedNetwork && (answer.Rules?.CrawlDelay ?? answer.RetryAfter) is { } wait && wait >= RequestedWait.Long)
        {
            log.LogWarning("{Origin}/robots.txt asks for a wait of {Wait} before each request.", page.Target.Origin, RequestedWait.Describe(wait));
        }
        return answer;
    }
}
