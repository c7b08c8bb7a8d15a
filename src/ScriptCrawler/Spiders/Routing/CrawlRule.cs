namespace ScriptCrawler.Spiders.Routing;

/// <param name="Key">The rule's name, or else the text of its <c>Links(…)</c>: it does not change when rules are reordered.</param>
/// <param name="Callback">The key of its callback.</param>
/// <param name="StopsByDefault">Whether it does not follow only because the script has not said.</param>
internal sealed record CrawlRule(string Key, LinkExtractor Links, string? Callback, bool Follows, bool StopsByDefault = false);
