using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <param name="Tag">Which HTML element it is; <see cref="Tag.None"/> for one of SVG or MathML.</param>
internal readonly record struct OpenElement(int Node, Tag Tag, TagTraits Traits)
{
    public bool Is(TagTraits traits) => (Traits & traits) != 0;
}
