using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Feeds;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

// Sitemaps and feeds.
public sealed partial class Spider
{
    /// <summary>Fetches the pages that a sitemap, a sitemap index, a text list or a robots.txt lists.</summary>
    /// <param name="callback">With none, the rules apply to those pages.</param>
    /// <param name="allow">Patterns for the pages. Of several calls on one URL, the first that matches gets the page.</param>
    /// <param name="since">Passes over entries that last changed before this.</param>
    [OverloadResolutionPriority(1)]
    public void Sitemap(string url, Func<Response, Task>? callback = null, OneOrMany? allow = null, OneOrMany? deny = null, DateTimeOffset? since = null) =>
        AddSitemap(Declare(), url, callback, allow, deny, since);

    /// <inheritdoc cref="Sitemap(string, Func{Response, Task}?, OneOrMany?, OneOrMany?, DateTimeOffset?)"/>
    public void Sitemap(string url, Action<Response>? callback, OneOrMany? allow = null, OneOrMany? deny = null, DateTimeOffset? since = null) =>
        AddSitemap(Declare(), url, callback, allow, deny, since);

    /// <inheritdoc cref="Sitemap(string, Func{Response, Task}?, OneOrMany?, OneOrMany?, DateTimeOffset?)"/>
    /// <param name="follow">Patterns for the sitemaps of an index. Only those whose URL matches are read.</param>
    [OverloadResolutionPriority(-1)]
    public void Sitemap(
        string url, Func<Response, Task>? callback = null, OneOrMany? allow = null, OneOrMany? deny = null, DateTimeOffset? since = null, OneOrMany? follow = null) =>
        AddSitemap(Declare(), url, callback, allow, deny, since, follow);

    /// <inheritdoc cref="Sitemap(string, Func{Response, Task}?, OneOrMany?, OneOrMany?, DateTimeOffset?, OneOrMany?)"/>
    [OverloadResolutionPriority(-2)]
    public void Sitemap(string url, Action<Response>? callback, OneOrMany? allow = null, OneOrMany? deny = null, DateTimeOffset? since = null, OneOrMany? follow = null) =>
        AddSitemap(Declare(), url, callback, allow, deny, since, follow);

    /// <summary>Reads an XML feed of any size, with one call for each element named <paramref name="tag"/>.</summary>
    public void XmlFeed(string url, string tag, Func<Response, Selector, Task> callback)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(tag);
        AddFeed(Declare(), url, $"xml:{tag}", callback, (body, page) => XmlFeedReader.Read(body, page.ContentType, tag, HostOptions.Observer, Log));
    }

    /// <inheritdoc cref="XmlFeed(string, string, Func{Response, Selector, Task})"/>
    public void XmlFeed(string url, string tag, Action<Response, Selector> callback) => XmlFeed(url, tag, AsAsync(callback));

    /// <summary>Reads a CSV feed of any size, with one call a row.</summary>
    /// <param name="delimiter">A character or text. By default a comma, semicolon, tab or bar is detected.</param>
    /// <param name="headers">The columns' names, for a file that has no header row.</param>
    /// <param name="encoding">Such as "gbk", for a file in a legacy code page that its server does not name.</param>
    public void CsvFeed(string url, Func<Response, CsvRow, Task> callback, object? delimiter = null, OneOrMany? headers = null, string? encoding = null)
    {
        var separator = delimiter is null or string or char ? delimiter?.ToString() : throw new ArgumentException("A delimiter is text, such as \";\"");
        var names = headers is null ? null : OneOrMany.ValuesOf(headers);
        var charset = encoding is null
            ? null
            : Charsets.ForLabel(encoding) ?? throw new ArgumentException($"\"{encoding}\" is not an encoding. Use a name such as \"windows-1250\" or \"gbk\"");
        AddFeed(Declare(), url, "csv", callback, (body, page) => CsvFeedReader.Read(body, page.ContentType, separator, names, Log, charset));
    }

    /// <inheritdoc cref="CsvFeed(string, Func{Response, CsvRow, Task}, object?, OneOrMany?, string?)"/>
    public void CsvFeed(string url, Action<Response, CsvRow> callback, object? delimiter = null, OneOrMany? headers = null, string? encoding = null) =>
        CsvFeed(url, AsAsync(callback), delimiter, headers, encoding);

    private static Func<Response, TEntry, Task> AsAsync<TEntry>(Action<Response, TEntry> callback)
    {
        Callback.RejectAsyncVoid(callback);
        return (page, entry) =>
        {
            callback(page, entry);
            return Task.CompletedTask;
        };
    }

    private static void AddFeed<TEntry>(
        Declarations declared, string url, string kind, Func<Response, TEntry, Task> callback, Func<Stream, Response, IEnumerable<TEntry>> read)
    {
        var target = StartRequests.UrlOf(url);
        var key = $"{kind}:{target.Display}";
        while (declared.Feeds.ContainsKey(key))
        {
            key += "+";
        }
        AddSource(declared, target, new EntryFeed<TEntry>(key, read, callback));
    }

    private void AddSitemap(Declarations declared, string url, Delegate? callback, OneOrMany? allow, OneOrMany? deny, DateTimeOffset? since, OneOrMany? follow = null)
    {
        var target = StartRequests.UrlOf(url);
        var key = SitemapFeed.KeyPrefix + target.Display;
        var sitemap = declared.Feeds.GetValueOrDefault(key) as SitemapFeed ?? AddSource(declared, target, new SitemapFeed(key));
        var filter = OneOrMany.ValuesOf(follow).Length == 0 ? null : new SitemapFilter(follow!);
        var place = $"{key} {string.Join('|', OneOrMany.ValuesOf(allow))}{(filter is null ? "" : $" in {string.Join('|', follow!)}")}";
        var callbackKey = callback is null ? null : declared.Callbacks.Declare(callback, place);
        sitemap.Routes.Add(new SitemapRoute(callbackKey, new Patterns(allow), new Patterns(deny), since, filter));
        if (filter is not null)
        {
            declared.CloseHooks.Add(AsAsync<CrawlStats>(stats =>
            {
                // A part of a crawl may not have met the index that has the match.
                if (sitemap.WasRead && stats is { Reason: "finished", OtherRunsHadPages: false } && !IsReload)
                {
                    filter.Warnings(target).ForEach(warning => Log.LogWarning("{Warning}", warning));
                }
            }));
        }
    }

    private static TFeed AddSource<TFeed>(Declarations declared, WebUrl url, TFeed feed)
        where TFeed : Feed
    {
        declared.Feeds.Add(feed.Key, feed);
        declared.Starts.Add(url, feed);
        return feed;
    }
}
