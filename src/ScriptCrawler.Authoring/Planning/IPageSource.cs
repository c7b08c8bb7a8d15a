using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Gets the pages that a spider is worked out from, as politely as the spider will.</summary>
internal interface IPageSource
{
    /// <exception cref="Web.CrawlStoppedException">There is no page, or its status is not 2xx.</exception>
    Task<Response> GetAsync(Request request);

    /// <summary>The page after its scripts have run. Null if there is no browser.</summary>
    /// <inheritdoc cref="GetAsync" path="/exception"/>
    Task<RenderedPage?> RenderAsync(string url);
}

/// <param name="Data">The JSON that its scripts asked for.</param>
internal sealed record RenderedPage(Response Page, IReadOnlyList<Response> Data);
