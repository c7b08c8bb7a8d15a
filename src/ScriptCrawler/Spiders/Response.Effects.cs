using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Forms;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

// What a callback can do from its page.
public sealed partial class Response
{
    /// <summary>Those of the callback that is running. A page from <see cref="FetchAsync(object)"/> shares its caller's.</summary>
    internal PageEffects Effects { get; set; } = new();

    /// <summary>Gives an item: a record, a class, an anonymous object, a dictionary or a <see cref="JsonNode"/>.</summary>
    public void Emit(object item)
    {
        ArgumentNullException.ThrowIfNull(item);
        // With no pipeline to see it, the item is frozen at once, so that an error points at this line.
        Effects.Emit(spider.Declared is { Stages.Count: 0, KeepsObjects: false } ? Item.From(item) : ItemSnapshot.Take(item));
    }

    /// <summary>Queues a page.</summary>
    /// <param name="href">A relative or absolute URL, a <see cref="Link"/>, or a selector for a link. Null does nothing.</param>
    /// <param name="callback">A named method. With none, the rules apply to the page.</param>
    /// <param name="state">Anything that JSON can hold; the callback reads it with <see cref="State{T}"/>.</param>
    [OverloadResolutionPriority(1)]
    public void Follow(object? href, Func<Response, Task>? callback = null, object? state = null) => FollowOne(href, callback, state);

    /// <inheritdoc cref="Follow(object?, Func{Response, Task}?, object?)"/>
    public void Follow(object? href, Action<Response>? callback, object? state = null) => FollowOne(href, callback, state);

    /// <summary>Queues a request, which names its own callback and state. Null does nothing.</summary>
    [OverloadResolutionPriority(2)]
    public void Follow(Request? request)
    {
        if (request?.Url is null)
        {
            return;
        }
        var key = request.Callback is null ? null : spider.Declared.Callbacks.Named(request.Callback);
        if (WithPostBack(request) is not { } sent)
        {
            Effects.Skip(SkipReason.NoForm);
        }
        else if (Locate(sent.Url) is { } url)
        {
            Effects.Add(request.WithOriginalRoute(Child(sent, url, key), spider.Declared));
        }
        else
        {
            Effects.Skip(SkipReason.NotHttp);
        }
    }

    /// <summary>Follows each of a selection, or of a list of URLs or links.</summary>
    [OverloadResolutionPriority(1)]
    public void FollowAll(IEnumerable<object?>? hrefs, Func<Response, Task>? callback = null, object? state = null) => FollowEach(hrefs, callback, state);

    /// <inheritdoc cref="FollowAll(IEnumerable{object?}?, Func{Response, Task}?, object?)"/>
    public void FollowAll(IEnumerable<object?>? hrefs, Action<Response>? callback, object? state = null) => FollowEach(hrefs, callback, state);

    /// <summary>Fills in a form and sends it as a browser would.</summary>
    /// <param name="fields">An anonymous object or a dictionary. The form's other fields keep their values.</param>
    [OverloadResolutionPriority(1)]
    public void Submit(string formCss, object? fields = null, Func<Response, Task>? callback = null, object? state = null) =>
        SubmitForm(formCss, fields, callback, state);

    /// <inheritdoc cref="Submit(string, object?, Func{Response, Task}?, object?)"/>
    public void Submit(string formCss, object? fields, Action<Response>? callback, object? state = null) =>
        SubmitForm(formCss, fields, callback, state);

    /// <summary>Downloads another page now, under the same politeness, even if the crawl has seen it.</summary>
    /// <param name="href">Whatever <c>Follow</c> takes, or a <see cref="Spiders.Request"/>.</param>
    /// <exception cref="HttpRequestException">The download failed, or its status is neither 2xx nor in <c>AcceptStatus</c>.</exception>
    public Task<Response> FetchAsync(object href)
    {
        var request = href as Request ?? new Request(HrefOf(href) ?? throw new ArgumentException("FetchAsync was given no URL"));
        request = WithPostBack(request) ?? throw new ArgumentException($"\"{request.Url}\" posts the page's form, but the page has none");
        var url = Locate(request.Url) ?? throw new ArgumentException($"\"{request.Url}\" is not an http or https URL");
        var (child, effects) = (Child(request, url, callbackKey: null), Effects);
        // None of the download is script code, so it ends even for a callback that blocks on it.
        return Task.Run(() => FetchAsync(child, effects));
    }

    /// <summary>The absolute URL, as a browser would work it out. Text that is no URL comes back as it is.</summary>
    [return: NotNullIfNotNull(nameof(href))]
    public string? Resolve(object? href) => HrefOf(href) is { } text ? WebUrl.Resolve(text, BaseUrl, QueryEncoding) ?? text : null;

    internal WebUrl? Locate(string href) => WebUrl.Parse(href, BaseUrl, QueryEncoding);

    internal QueuedRequest Child(Request request, WebUrl url, string? callbackKey)
    {
        var child = request.ToQueued(url, callbackKey, spider.Settings, Queued.TraitsForChild(url));
        child.Download.Referrer = Target;
        return child with { Depth = Depth + 1 };
    }

    // A feed is never read into memory just to resolve a link.
    private bool IsHtmlPage => download.BodyFile is null && Kind == ContentKind.Html;

    private WebUrl BaseUrl => IsHtmlPage ? Document.BaseUrl : Target;

    private System.Text.Encoding? QueryEncoding => IsHtmlPage ? Document.Encoding : null;

    private static string? HrefOf(object? href) => href switch
    {
        null => null,
        string text => text,
        Link link => link.Url,
        Uri uri => uri.OriginalString,
        Selector selector => selector.Href,
        Selection selection => selection.Count == 0 ? null : selection[0].Href,
        JsonValue value => value.ToString(),
        _ => throw new ArgumentException($"Expected a URL, a Link or a selector, but got a {href.GetType().Name}{(href is System.Collections.IEnumerable ? ". For several, use FollowAll" : "")}"),
    };

    private async Task<Response> FetchAsync(QueuedRequest request, PageEffects effects)
    {
        try
        {
            var (hop, response) = await services.FetchAsync(request);
            return hop.Accepts(response.Status)
                ? new Response(hop, response, spider, services) { Effects = effects }
                : throw new HttpRequestException($"FetchAsync: {hop.Url.Display} answered HTTP {response.Status}", null, (HttpStatusCode)response.Status);
        }
        catch (PageException error)
        {
            throw new HttpRequestException($"FetchAsync: {request.Url.Display}: {error.Message}", error);
        }
    }

    private void FollowOne(object? href, Delegate? callback, object? state)
    {
        if (href is Request request)
        {
            Follow(callback is null && state is null ? request : throw new ArgumentException("Give a Request its callback and State when you make it"));
        }
        else if (HrefOf(href) is { } text)
        {
            Follow(new Request(text) { Callback = callback, State = state });
        }
    }

    private void FollowEach(IEnumerable<object?>? hrefs, Delegate? callback, object? state)
    {
        foreach (var href in hrefs ?? [])
        {
            FollowOne(href, callback, state);
        }
    }

    private void SubmitForm(string formCss, object? fields, Delegate? callback, object? state)
    {
        TreeWasUsed = true;
        var form = new FormSubmitter(Document).Submit(formCss, FormFields.From(fields));
        Follow(new Request(form.Url.Href) { Callback = callback, State = state }.Sending(form, Target.Origin));
    }

    /// <summary>For a link to ASP.NET's <c>__doPostBack</c>, the post that it makes, or null if the page has no form. Any other request stays as it is.</summary>
    private Request? WithPostBack(Request request)
    {
        if (PostBack.In(request.Url) is not { } link)
        {
            return request;
        }
        if (request.Json is not null || request.Body is not null)
        {
            throw new ArgumentException("A __doPostBack link sends the page's form, so it takes no Json or Body. Change its fields with Form");
        }
        TreeWasUsed = true;
        return IsHtmlPage && new FormSubmitter(Document).Submit(link, request.Data?.Fields) is { } form ? request.Sending(form, Target.Origin) : null;
    }
}
