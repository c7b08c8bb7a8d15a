using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

/// <summary>A page that could not be had, or whose callback or pipeline threw. <c>OnError</c> gets it.</summary>
public sealed class Failure
{
    private readonly QueuedRequest queued;

    internal Failure(QueuedRequest queued, string reason, string message) => (this.queued, Reason, Message) = (queued, reason, message);

    public string Url => queued.Url.Href;

    public Request Request => field ??= Request.From(queued);

    /// <summary>The kind of failure in a few words, such as "HTTP 404", "timeout" or "script error".</summary>
    public string Reason { get; }

    /// <summary>The cause in full.</summary>
    public string Message { get; }

    /// <summary>The HTTP status, when there was a response.</summary>
    public int? Status { get; internal init; }

    public Exception? Exception { get; internal init; }

    public override string ToString() => $"{queued.Url.Display}: {Message}";
}
