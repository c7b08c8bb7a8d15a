namespace ScriptCrawler.Selectors.Css;

internal enum Combinator
{
    /// <summary>No combinator is written before the first compound: it may match the scope itself, as in Scrapy.</summary>
    DescendantOrSelf,
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}
