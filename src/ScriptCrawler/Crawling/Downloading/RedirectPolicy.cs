using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>The rules for going from one request to the next: by a redirect or a retry.</summary>
internal static class RedirectPolicy
{
    public static bool IsRedirect(QueuedRequest hop, DownloadRequest next) =>
        next.RedirectedFrom.Count > hop.Download.RedirectedFrom.Count || !next.Target.Equals(hop.Url);

    public static QueuedRequest Retry(QueuedRequest hop, DownloadRequest next)
    {
        next.Notes = null;
        return hop with { Download = next, Traits = hop.Traits | RequestTraits.Continued };
    }

    public static QueuedRequest Redirect(QueuedRequest hop, DownloadRequest next)
    {
        var fingerprint = QueuedRequest.FingerprintOf(next);
        // The answer to a form is often a redirect to a page already seen, which has changed because of it.
        var repeatsAll = hop.Has(RequestTraits.RepeatRedirects) || hop.Download.Method is not ("GET" or "HEAD");
        // A redirect back into its own chain has usually set a cookie first. MaxRedirects ends a true loop.
        var isReturn = next.RedirectedFrom.Any(earlier => Fingerprint.Of(earlier, next.Method) == fingerprint);
        var traits = (hop.Traits & (RequestTraits.Start | RequestTraits.FollowsRules)) | hop.TraitsForChild(next.Target)
            | (repeatsAll ? RequestTraits.RepeatRedirects : 0)
            | (repeatsAll || isReturn ? RequestTraits.Repeat : 0);
        return Retry(hop with { Traits = traits, Fingerprint = next.SaveToFile && hop.Callback is { } feed ? fingerprint.Salted(feed) : fingerprint }, next);
    }
}
