using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>Everything that a spider starts from, in the order declared. Nothing is read before it is asked for.</summary>
internal sealed class StartRequests(Settings settings, CallbackRegistry callbacks)
{
    /// <summary>How the key of a lambda begins that was given to <c>Start</c>. It is known only once its request has been read.</summary>
    public const string LambdaPrefix = "start:";

    private const RequestTraits StartTraits = RequestTraits.Start | RequestTraits.NamedHost;
    private readonly Dictionary<Fingerprint, int> repeats = [];
    private long skipped;

    public List<IEnumerable<Request>> Sources { get; } = [];

    /// <summary>The hosts of the start URLs that are known without running any of the script.</summary>
    public HashSet<string> Hosts { get; } = [];

    /// <summary>How many entries of the files given to <c>ReadUrls</c> were no URL.</summary>
    public long Skipped => Interlocked.Read(ref skipped);

    public void CountSkipped() => Interlocked.Increment(ref skipped);

    public static WebUrl UrlOf(string text) => WebUrl.Parse(text) ?? throw new ArgumentException(UrlAdvice.For(text));

    /// <summary>A feed goes to disk, and is another request than the same URL read as a page or as another feed.</summary>
    public static QueuedRequest AsFeed(QueuedRequest request, string key)
    {
        (request.Download.SaveToFile, request.Download.Render) = (true, false);
        return request with { Fingerprint = request.Fingerprint.Salted(key) };
    }

    public void Add(Request request)
    {
        Hosts.Add(UrlOf(request.Url).Host);
        if (request.Callback is { } code)
        {
            Callback.RejectAsyncVoid(code);
        }
        Add([request]);
    }

    public void Add(IEnumerable<Request> requests) => Sources.Add(requests);

    public void Add(WebUrl url, Feed feed) => Add(new Request(url.Href) { FeedKey = feed.Key });

    public QueuedRequest ToQueued(Request request)
    {
        var url = UrlOf(request.Url);
        if (request.FeedKey is { } feed)
        {
            return AsFeed(request.ToQueued(url, feed, settings, StartTraits), feed);
        }
        var key = request.Callback is null ? null : callbacks.Declare(request.Callback, LambdaPrefix + url.Display);
        var queued = request.ToQueued(url, key, settings, StartTraits | RequestTraits.FollowsRules);
        if (!request.AllowRepeat)
        {
            return queued;
        }
        // Start requests are read again by a resumed job and after a reload; numbering the repeats keeps each to one fetch.
        var earlier = repeats.GetValueOrDefault(queued.Fingerprint);
        repeats[queued.Fingerprint] = earlier + 1;
        return queued with
        {
            Fingerprint = queued.Fingerprint.Salted($"repeat {earlier}"),
            Traits = queued.Traits & ~RequestTraits.Repeat,
        };
    }
}
