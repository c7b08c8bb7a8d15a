using System.Net;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

/// <summary>A page that could not be had, or whose callback or pipeline threw. <c>OnError</c> gets it.</summary>
public sealed class Failure
{
    internal Failure(QueuedRequest queued, string reason, string message) => (Queued, Reason, Message) = (queued, reason, message);

    /// <summary>The URL that failed, after any redirects.</summary>
    public string Url => Queued.Url.WholeHref;

    /// <summary>The request that failed.</summary>
    public Request Request => field ??= Request.From(Queued);

    /// <summary>The kind of failure in a few words, such as "HTTP 404", "timeout" or "script error".</summary>
    public string Reason { get; }

    /// <summary>The cause in full.</summary>
    public string Message { get; }

    /// <summary>The HTTP status, when there was a response.</summary>
    public int? Status { get; internal init; }

    /// <summary>What was thrown; null for an HTTP status.</summary>
    public Exception? Exception { get; internal init; }

    internal QueuedRequest Queued { get; }

    internal static Failure OfStatus(QueuedRequest request, int status)
    {
        using var phrases = new HttpResponseMessage((HttpStatusCode)Math.Clamp(status, 0, 999));
        var tries = request.Download.Retries > 0 ? $", after {request.Download.Retries + 1} tries" : "";
        return new Failure(request, $"HTTP {status}", $"HTTP {status} {phrases.ReasonPhrase}".TrimEnd() + tries) { Status = status };
    }

    /// <summary>The URL and the cause, in one line.</summary>
    public override string ToString() => $"{Queued.Url.Display}: {Message}";
}
