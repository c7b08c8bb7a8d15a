using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Middleware;

/// <summary>Asks for another try after a failure that may pass. After the last, the response or the failure is passed on.</summary>
internal sealed class RetryMiddleware(HttpOptions options, ILogger log, TimeProvider time) : IDownloadMiddleware
{
    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var hasTries = request.Retries < options.Retries;
        DownloadResult result;
        try
        {
            result = await next(request, cancellation);
        }
        catch (PageException error)
        {
            // When this machine loses its network, even a host that has just answered is unknown.
            request.Notes?.HostFault = error.IsTransient || error.Reason == Failures.UnknownHost ? error.Reason : null;
            request.Notes?.MayHaveActed = !Failures.CameBeforeSending(error.Reason);
            if (error.IsTransient && hasTries && (request.IsIdempotent() || Failures.CameBeforeSending(error.Reason)))
            {
                return Again(request, error.Reason, request.Notes?.PauseHost);
            }
            throw;
        }

        if (result is not DownloadResponse response)
        {
            return result;
        }
        var (isAccepted, wasTurnedAway) = (request.AcceptStatus.Contains(response.Status), response.Status is 408 or 425 or 429 or 503);
        if (response.Status >= 500 && !isAccepted && request.Notes is { } notes)
        {
            (notes.HostFault, notes.MayHaveActed) = ($"HTTP {response.Status}", !wasTurnedAway);
        }
        if (!MayPass(response.Status))
        {
            return response;
        }
        var wait = RequestedWait.RetryAfter(response, time);
        if (wait > RequestedWait.Longest)
        {
            return isAccepted ? response : throw TooLong(response.Status, wait.Value);
        }
        if (request.Notes?.IsReplayed == true)
        {
            return response;
        }
        request.Notes?.PauseHost = RequestedWait.PauseAfter(response, time);
        if (wait >= RequestedWait.Long)
        {
            log.LogWarning("{Host} answered {Status} and asks for a wait of {Wait}.", request.Target.HostKey, response.Status, RequestedWait.Describe(wait.Value));
        }
        return hasTries && !isAccepted && (wasTurnedAway || request.IsIdempotent()) ? Again(request, $"HTTP {response.Status}", wait) : response;
    }

    // 520 to 524 are what content networks answer when the site behind them is out of reach.
    public static bool MayPass(int status) => status is 408 or 425 or 429 or 500 or 502 or 503 or 504 or (>= 520 and <= 524);

    private static PageException TooLong(int status, TimeSpan wait) => new(
        "Retry-After too long",
        $"The server answered {status} and asks for a wait of {RequestedWait.Describe(wait)}; the longest that a crawl waits is "
        + $"{RequestedWait.Describe(RequestedWait.Longest)}. Run it again later, with a longer Delay.");

    private DownloadAgain Again(DownloadRequest request, string cause, TimeSpan? requested)
    {
        var jitter = 0.75 + (Random.Shared.NextDouble() / 2);
        var backOff = TimeSpan.FromSeconds(Math.Min(0.25 * Math.Pow(3, request.Retries), 60) * jitter);
        var delay = requested > backOff ? requested.Value : backOff;
        log.LogDebug("{Url}: {Cause}; trying again in {Delay}.", request.Target.Display, cause, RequestedWait.Describe(delay));
        var retry = request.Copy();
        retry.Retries++;
        return new DownloadAgain(retry, delay);
    }
}
