using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>How a request goes on after a redirect or for a retry. A chain of redirects stays one request.</summary>
internal static class RedirectPolicy
{
    public static bool IsRedirect(QueuedRequest hop, DownloadAgain again) =>
        again.Request.RedirectedFrom.Count > hop.Download.RedirectedFrom.Count || !again.Request.Target.Equals(hop.Url);

    public static QueuedRequest Continue(QueuedRequest hop, DownloadAgain again)
    {
        var traits = (hop.Traits & ~RequestTraits.Exclusive) | RequestTraits.Continued;
        if (IsRedirect(hop, again))
        {
            traits = (traits & ~RequestTraits.NamedHost) | hop.TraitsForChild(again.Request.Target) | RequestTraits.Redirected
                | (again.IsPermanent ? 0 : RequestTraits.RedirectedTemporarily)
                // The answer to a form is often a redirect to a page already seen, which has changed because of it.
                | (hop.Download.Method is "GET" or "HEAD" ? 0 : RequestTraits.RepeatRedirects);
        }
        again.Request.Notes = null;
        return hop with { Download = again.Request, Traits = traits };
    }

    /// <summary>The request as it would be had it asked for its present URL directly.</summary>
    public static QueuedRequest Destination(QueuedRequest hop, Settings settings)
    {
        if (!hop.Has(RequestTraits.Redirected))
        {
            return hop;
        }
        var fingerprint = QueuedRequest.FingerprintOf(hop.Download, settings);
        return hop with { Fingerprint = hop.Download.SaveToFile && hop.Callback is { } feed ? fingerprint.Salted(feed) : fingerprint };
    }
}
