using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using ScriptCrawler.Extraction.Forms;
using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

/// <summary>A request with more to say than its URL, for <c>Start</c>, <c>Follow</c> and <c>FetchAsync</c>.</summary>
public sealed class Request
{
    private Headers? headers;
    private string? method;

    /// <param name="url">Absolute for <c>Start</c>; otherwise it may be relative to the page.</param>
    /// <param name="callback">With none, the rules apply to the page.</param>
    [OverloadResolutionPriority(1)]
    public Request(string url, Func<Response, Task>? callback = null) => (Url, Callback) = (url, callback);

    /// <summary>A request whose page goes to a callback that is not async.</summary>
    public Request(string url, Action<Response>? callback) => (Url, Callback) = (url, callback);

    /// <summary>The URL as it was given, which may be relative.</summary>
    public string Url { get; }

    /// <summary>By default GET, or POST with <see cref="Json"/> or <see cref="Form"/>.</summary>
    public string Method { get => method ?? (Data is null ? "GET" : "POST"); set => method = value; }

    /// <summary>Headers for this request alone.</summary>
    public Headers Headers { get => headers ??= []; set => headers = value; }

    /// <summary>Text or bytes. Say what they are with a Content-Type header.</summary>
    public RequestBody? Body { get; set => field = OnlyBody(value); }

    /// <summary>Sent as JSON: an anonymous object, a record, a dictionary, a list, or text that is JSON already.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public object? Json
    {
        get;
        set => (Data, field) = (OnlyBody(value) is { } json ? RequestData.OfJson(json) : Form is null ? null : Data, value);
    }

    /// <summary>Sent as a form's fields: an anonymous object or a dictionary. With the method GET they are added to the query.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public object? Form
    {
        get;
        set => (Data, field) = (OnlyBody(value) is { } fields ? RequestData.OfForm(fields) : Json is null ? null : Data, value);
    }

    /// <summary>Says that sending it twice does no harm, as with a search. It is then retried like a GET.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Idempotent { get; set; }

    /// <summary>Higher goes first.</summary>
    public int Priority { get; set; }

    /// <summary>Anything that JSON can hold; the callback reads it with <see cref="Response.State{T}"/>.</summary>
    public object? State { get; set; }

    /// <summary>Fetches the page even if the crawl has seen it.</summary>
    public bool AllowRepeat { get; set; }

    /// <summary>Statuses besides 2xx that reach the callback, such as <c>[404]</c>. They are neither retried nor redirected.</summary>
    public IList<int> AcceptStatus { get; set; } = [];

    /// <summary>Whether a browser gets the page. When null, <see cref="Settings.Render"/> decides.</summary>
    public bool? Render { get; set; }

    /// <summary>A CSS selector that must match before the page is taken. It turns rendering on.</summary>
    public string? WaitFor { get; set; }

    /// <summary>Clicks and scrolls to do before the page is taken. They turn rendering on.</summary>
    public IList<PageAction> Actions { get; set; } = [];

    internal Delegate? Callback { get; init; }

    internal string? FeedKey { get; init; }

    internal RequestData? Data { get; private set; }

    /// <summary>For <c>page.Request</c> and <c>failure.Request</c>: the request as it was queued.</summary>
    private QueuedRequest? Original { get; init; }

    /// <summary>A queued request as the script sees it, with the URL from before any redirect.</summary>
    internal static Request From(QueuedRequest queued)
    {
        var download = queued.Download;
        return new Request(download.FirstTarget.WholeHref)
        {
            Original = queued,
            method = download.Method == "GET" ? null : download.Method,
            headers = download.HasHeaders ? new Headers(download.Headers) : null,
            Body = download.Body,
            Idempotent = download.IsMarkedIdempotent,
            Priority = queued.Priority,
            State = queued.State is null ? null : ScriptJson.Parse(queued.State),
            AllowRepeat = queued.Has(RequestTraits.RepeatRedirects),
            AcceptStatus = [.. download.AcceptStatus],
            Render = download.Render,
            WaitFor = download.WaitFor,
            Actions = [.. download.Actions],
        };
    }

    /// <summary>The same request, sent where and how a page's form says.</summary>
    internal Request Sending(FormSubmission form, string origin)
    {
        var request = new Request(form.Url.Href)
        {
            Callback = Callback,
            Method = form.Method,
            Headers = new Headers(headers ?? []),
            Body = form.Body,
            Idempotent = Idempotent,
            Priority = Priority,
            State = State,
            AllowRepeat = AllowRepeat,
            AcceptStatus = AcceptStatus,
            Render = Render,
            WaitFor = WaitFor,
            Actions = Actions,
        };
        if (form.ContentType is not null)
        {
            request.Headers["Content-Type"] ??= form.ContentType;
            request.Headers["Origin"] ??= origin;
        }
        return request;
    }

    /// <summary>Sends a request that is followed again to the callback, rule or feed that it had the first time.</summary>
    internal QueuedRequest WithOriginalRoute(QueuedRequest again, Declarations spider)
    {
        if (Original is null)
        {
            return again;
        }
        var traits = (again.Traits & ~RequestTraits.FollowsRules) | (Original.Traits & RequestTraits.FollowsRules);
        again = again with { Callback = Original.Callback, Rule = Original.Rule, Traits = traits };
        return again.Callback is { } key && spider.Feeds.ContainsKey(key) ? StartRequests.AsFeed(again, key) : again;
    }

    /// <summary>Freezes the request as plain data.</summary>
    internal QueuedRequest ToQueued(WebUrl url, string? callbackKey, Settings settings, RequestTraits traits)
    {
        var render = Render ?? (settings.Render || WaitFor is not null || Actions.Count > 0);
        var download = new DownloadRequest(url.WithRoute(render && settings.FollowsRoutes ? WebUrl.RouteIn(Url) : null))
        {
            Method = Method.ToUpperInvariant(),
            Body = Body,
            IsMarkedIdempotent = Idempotent,
            AcceptStatus = AcceptStatus.ToArray(),
            Render = render,
            WaitFor = WaitFor,
            Actions = Actions.ToArray(),
        };
        foreach (var (name, value) in headers ?? [])
        {
            download.Headers.Add(name, value);
        }
        Data?.WriteTo(download);
        return new QueuedRequest(download, QueuedRequest.FingerprintOf(download, settings))
        {
            Callback = callbackKey,
            Priority = Priority,
            State = State is null ? null : ScriptJson.Serialize(State),
            Traits = traits
                | (AllowRepeat ? RequestTraits.Repeat | RequestTraits.RepeatRedirects : 0)
                | (callbackKey is null ? RequestTraits.FollowsRules : 0),
        };
    }

    private T? OnlyBody<T>(T? value, [CallerMemberName] string name = "")
        where T : class
    {
        // The body that page.Request came with gives way, so that it can be sent again with other data.
        var other = Json is not null ? nameof(Json) : Form is not null ? nameof(Form) : Body is not null && Body != Original?.Download.Body ? nameof(Body) : name;
        return value is null || other == name
            ? value
            : throw new ArgumentException($"A request has one body, but this one is given both {other} and {name}. Leave one of them out");
    }
}
