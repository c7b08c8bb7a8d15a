using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>The Open Graph properties of a page, in order. Where one is repeated, the first counts, as the protocol says.</summary>
internal static class OpenGraphReader
{
    public static OrderedDictionary<string, string> Read(Tree tree)
    {
        var properties = new OrderedDictionary<string, string>(new OptionalPrefix());
        var declared = DeclaredPrefixes(tree);
        foreach (var meta in tree.Descendants(Tree.Document, Tag.Meta))
        {
            var names = AsciiSpace.Words($"{tree.Attribute(meta, "property")} {tree.Attribute(meta, "name")}".ToLowerInvariant());
            foreach (var name in names.Where(name => name.Split(':') is [var prefix, _, ..] && (IsStandard(prefix) || declared.Contains(prefix))))
            {
                if (tree.Attribute(meta, "content") is { } content)
                {
                    properties.TryAdd(name, content.Trim());
                }
            }
        }

        return properties;
    }

    private static bool IsStandard(string prefix) => prefix is "og" or "article" or "book" or "books" or "business" or "fb" or "fitness" or "game"
        or "music" or "payment" or "place" or "product" or "profile" or "restaurant" or "video" or "website";

    /// <summary>A site's own namespaces, as in <c>prefix="shop: http://ogp.me/ns/fb/shop#"</c>.</summary>
    private static HashSet<string> DeclaredPrefixes(Tree tree) =>
    [
        .. tree.Descendants(Tree.Document, Tag.Html).Concat(tree.Descendants(Tree.Document, Tag.Head))
            .Select(element => AsciiSpace.Words(tree.Attribute(element, "prefix")?.ToLowerInvariant() ?? ""))
            .SelectMany(words => words.Zip(words.Skip(1)))
            .Where(pair => pair.Second.Contains("//ogp.me/", StringComparison.Ordinal)).Select(pair => pair.First.TrimEnd(':')),
    ];

    /// <summary>Lets "title" find "og:title". Names of several parts keep their prefix, as og:video:tag is not video:tag.</summary>
    private sealed class OptionalPrefix : EqualityComparer<string>
    {
        public override bool Equals(string? x, string? y) => StringComparer.OrdinalIgnoreCase.Equals(Full(x), Full(y));

        public override int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(Full(obj));

        private static string Full(string? name) => name?.Contains(':') == true ? name : "og:" + name;
    }
}
