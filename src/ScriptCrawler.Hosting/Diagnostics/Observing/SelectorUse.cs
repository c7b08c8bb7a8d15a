using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>What is known of one selector.</summary>
internal sealed class SelectorUse(Query query)
{
    public Query Query => query;

    public bool HasMatched { get; set; }

    /// <summary>Counted only as far as calls are looked at closely.</summary>
    public int Calls { get; set; }

    /// <summary>Where it found nothing, as long as it has never matched.</summary>
    public List<QueryStart> Misses { get; } = [];

    /// <summary>Where it was run on an element and matched, though its path begins at the top of the page.</summary>
    public List<QueryStart> AbsoluteCalls { get; } = [];

    /// <summary>The identity hash of the last page on whose whole tree it had several matches.</summary>
    public int LastPage { get; set; }

    /// <summary>How often that was the page of the call before, as it is inside a loop over the page's records.</summary>
    public int Repeats { get; set; }
}

/// <summary>Some of the nodes of one page that a selector was run on.</summary>
internal sealed class QueryStart(PageContext page)
{
    public PageContext Page => page;

    public List<Selector> Nodes { get; } = [];

    /// <summary>Unknown for an entry of a feed, and for a page from <c>FetchAsync</c>.</summary>
    public string? Url { get; set; }

    public ContentKind Kind { get; set; } = page.IsXml ? ContentKind.Xml : ContentKind.Html;
}
