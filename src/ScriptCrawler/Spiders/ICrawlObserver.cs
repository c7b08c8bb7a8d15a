using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

/// <summary>How a host looks into a crawl. Each member may be called from any thread.</summary>
internal interface ICrawlObserver : ISelectorObserver
{
    /// <summary>A page, or a part of a feed, has been through the script. The spider, the page and the route must not be kept: they hold its code in memory.</summary>
    void Processed(Spider spider, Response page, Route route, List<Item> items, List<QueuedRequest> requests);

    /// <summary>A page's items, or some of a feed's, have been committed.</summary>
    void Emitted(QueuedRequest request, IReadOnlyList<Item> items)
    {
    }

    /// <returns>True if the observer shows the failure itself, so that it is not logged.</returns>
    bool Failed(Failure failure) => false;

    /// <summary>Runs one piece of the script's code, for a host that must be able to end one that is stuck.</summary>
    void RunScript(Action piece) => piece();

    /// <summary>The observer of the selectors and pages of a reloaded script. All other calls stay with the first version's.</summary>
    ICrawlObserver ForNextVersion() => this;
}
