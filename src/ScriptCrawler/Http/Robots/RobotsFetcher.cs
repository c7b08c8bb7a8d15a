using ScriptCrawler.Http.Middleware;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>Fetches a robots.txt through the rest of the chain, and reads the outcome by RFC 9309, 2.3.1.</summary>
internal sealed class RobotsFetcher(string token, TimeProvider time)
{
    private const int MostHops = 10;

    public async Task<RobotsFetchResult> FetchAsync(DownloadRequest page, DownloadStep next, CancellationToken cancellation)
    {
        var notes = new DownloadNotes();
        var request = new DownloadRequest(WebUrl.Parse("/robots.txt", page.Target)!)
        {
            KeepFirst = RobotsParser.MaxBytes,
            CrossedOrigin = page.CrossedOrigin,
            Notes = notes,
        };
        RobotsFetchResult answer;
        try
        {
            answer = await FollowAsync(request, next, cancellation);
        }
        catch (PageException error) when (error.Reason is Failures.NotCached or Failures.NotArchived)
        {
            answer = new RobotsFetchResult(RobotsRules.None);
        }
        catch (PageException error)
        {
            // A host that cannot be reached is reported as that, not as a fault of its robots.txt.
            var isOutOfReach = Failures.CameBeforeSending(error.Reason) && error.Reason != Failures.RobotsUnavailable;
            answer = isOutOfReach ? new RobotsFetchResult(null, error) : Unavailable(error.Message, error.IsTransient);
        }
        return answer with { ReachedNetwork = notes.ReachedNetwork };
    }

    private static RobotsFetchResult Unavailable(string cause, bool isTransient)
    {
        var message = $"The site's robots.txt cannot be read, and until it can, nothing may be fetched. {cause} On a site of your own, set ObeyRobots to false.";
        return new RobotsFetchResult(null, new PageException(Failures.RobotsUnavailable, message) { IsTransient = isTransient });
    }

    private async Task<RobotsFetchResult> FollowAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        for (var hop = 0; hop <= MostHops; hop++)
        {
            switch (await next(request, cancellation))
            {
                case DownloadAgain again:
                    await Task.Delay(again.Delay, time, cancellation);
                    request = again.Request;
                    break;
                case DownloadSkipped { Reason: Failures.PrivateAddress }:
                    return hop == 0
                        ? new RobotsFetchResult(RobotsRules.None) { IsProvisional = true }
                        : Unavailable($"It redirects to {request.Target.Host}, a private address.", isTransient: false);
                case DownloadResponse response when RedirectMiddleware.LocationOf(response) is { } location && WebUrl.Parse(location, response.Target) is { } target:
                    request = RedirectMiddleware.Hop(request, target);
                    break;
                case DownloadResponse { IsSuccess: true } response:
                    return new RobotsFetchResult(RobotsParser.Parse(response.Body, token));
                case DownloadResponse { Status: 429 or >= 500 } response:
                    var wait = RequestedWait.RetryAfter(response, time);
                    var asked = wait is null ? "" : $" and asks for a wait of {RequestedWait.Describe(wait.Value)}";
                    var mayPass = !(wait > RequestedWait.Longest) && request.Notes?.IsReplayed != true;
                    return Unavailable($"It answers {response.Status}{asked}.", isTransient: mayPass) with { RetryAfter = wait };
                default:
                    return new RobotsFetchResult(RobotsRules.None);
            }
        }
        return new RobotsFetchResult(RobotsRules.None);
    }
}
