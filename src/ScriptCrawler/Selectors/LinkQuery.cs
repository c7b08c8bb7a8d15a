using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.XPath;

namespace ScriptCrawler.Selectors;

/// <summary>Which attributes of which elements are links, and in which regions of a page.</summary>
internal sealed class LinkQuery
{
    /// <exception cref="ArgumentException">A region's selector is wrong.</exception>
    public LinkQuery(
        IReadOnlyList<string> tags, IReadOnlyList<string> attributes, IReadOnlyList<string> regionXPaths, IReadOnlyList<string> regionCss, bool needsText)
    {
        Tags = [.. tags.Select(tag => new NameTest(NodeKind.Element, null, tag))];
        AttributeNames = [.. attributes];
        Attributes = [.. attributes.Select(attribute => new NameTest(NodeKind.Attribute, null, attribute))];
        Regions = [.. regionXPaths.Select(CompileRegion), .. regionCss.Select(CssQuery.Compile)];
        NeedsText = needsText;
        KnownTags = [.. tags.Select(tag => (Tag)KnownNames.Find(tag.ToLowerInvariant()))];
    }

    public NameTest[] Tags { get; }

    /// <summary>The tags by number; <see cref="Tag.None"/> for an unusual one.</summary>
    public Tag[] KnownTags { get; }

    public NameTest[] Attributes { get; }

    public string[] AttributeNames { get; }

    public IQuery[] Regions { get; }

    public bool NeedsText { get; }

    private static XPathQuery CompileRegion(string text) => XPathQuery.Compile(text) is { SelectsNodes: true } query
        ? query
        : throw new ArgumentException($"The XPath \"{text}\" gives a value, not the elements to look for links in.");
}
