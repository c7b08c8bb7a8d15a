using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

// Where the crawl starts, and which links it takes.
public sealed partial class Spider
{
    /// <summary>Keeps the crawl to these domains and their subdomains. With none, it may go anywhere.</summary>
    public void AllowDomains(params IEnumerable<string> domains) => Declare().Domains.Add(domains);

    /// <summary>Starts at a page. The rules apply to it.</summary>
    [OverloadResolutionPriority(1)]
    public void Start(string url, Func<Response, Task>? callback = null) => Start(new Request(url, callback));

    /// <inheritdoc cref="Start(string, Func{Response, Task}?)"/>
    public void Start(string url, Action<Response>? callback) => Start(new Request(url, callback));

    /// <summary>Starts at many pages, read as the crawl needs them. Blank entries are passed over.</summary>
    [OverloadResolutionPriority(1)]
    public void Start(IEnumerable<string> urls, Func<Response, Task>? callback = null) => StartAll(urls, callback);

    /// <inheritdoc cref="Start(IEnumerable{string}, Func{Response, Task}?)"/>
    public void Start(IEnumerable<string> urls, Action<Response>? callback) => StartAll(urls, callback);

    /// <summary>Starts from a request, which names its own callback.</summary>
    public void Start(Request request) => Declare().Starts.Add(request);

    /// <summary>Starts with many requests, read as the crawl needs them.</summary>
    public void Start(IEnumerable<Request> requests) => Declare().Starts.Add(requests);

    /// <summary>Says which links are wanted. Each argument takes one string or several.</summary>
    /// <param name="allow">Patterns, one of which must be found in the absolute URL.</param>
    /// <param name="deny">Patterns, none of which may be found in it.</param>
    /// <param name="restrictXPath">Only links inside these parts of the page.</param>
    /// <param name="restrictCss">Only links inside these parts of the page.</param>
    /// <param name="restrictText">Patterns, one of which must be found in the link's text.</param>
    /// <param name="tags">By default <c>a</c> and <c>area</c>.</param>
    /// <param name="attributes">By default <c>href</c>.</param>
    /// <param name="denyExtensions">By default media, archive and office files; <c>[]</c> allows all.</param>
    [SuppressMessage("Performance", "CA1822", Justification = "The language is the members of an instance.")]
    public LinkExtractor Links(
        OneOrMany? allow = null, OneOrMany? deny = null, OneOrMany? allowDomains = null, OneOrMany? denyDomains = null,
        OneOrMany? restrictXPath = null, OneOrMany? restrictCss = null, OneOrMany? restrictText = null,
        OneOrMany? tags = null, OneOrMany? attributes = null, OneOrMany? denyExtensions = null) =>
        new(allow, deny, allowDomains, denyDomains, restrictXPath, restrictCss, restrictText, tags, attributes, denyExtensions);

    /// <summary>Fetches the wanted links. A link goes to the first rule that matches it.</summary>
    /// <param name="follow">Whether the rules apply to those pages in turn. By default, only when there is no callback.</param>
    /// <param name="name">Names the rule in reports, and keeps its queued requests with it when its links are edited.</param>
    [OverloadResolutionPriority(1)]
    public void Rule(LinkExtractor links, Func<Response, Task>? callback = null, bool? follow = null, string? name = null) =>
        AddRule(Declare(), links, callback, follow, name);

    /// <inheritdoc cref="Rule(LinkExtractor, Func{Response, Task}?, bool?, string?)"/>
    public void Rule(LinkExtractor links, Action<Response>? callback, bool? follow = null, string? name = null) =>
        AddRule(Declare(), links, callback, follow, name);

    private static void AddRule(Declarations declared, LinkExtractor links, Delegate? callback, bool? follow, string? name)
    {
        var key = name ?? links.ToString();
        while (declared.Rules.Exists(rule => rule.Key == key))
        {
            key = name is null ? $"{key} again" : throw new ArgumentException($"Two rules are named \"{name}\". Give each a name of its own");
        }
        var callbackKey = callback is null ? null : declared.Callbacks.Declare(callback, key);
        declared.Rules.Add(new CrawlRule(key, links, callbackKey, follow ?? callback is null, StopsByDefault: follow is null && callback is not null));
    }

    private void StartAll(IEnumerable<string> urls, Delegate? callback)
    {
        var starts = Declare(nameof(Start)).Starts;
        if (callback is not null)
        {
            Callback.RejectAsyncVoid(callback);
        }
        if (urls is IReadOnlyCollection<string>)
        {
            starts.Hosts.UnionWith(urls.Select(url => WebUrl.Parse(url)?.Host).OfType<string>());
        }
        starts.Add(urls.Where(url => !string.IsNullOrWhiteSpace(url)).Select(url => new Request(url) { Callback = callback }));
    }
}
