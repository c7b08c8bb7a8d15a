using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>The Open Graph properties of a page, in order. Where one is repeated, the first counts, as the protocol says.</summary>
internal static class OpenGraphReader
{
    public static OrderedDictionary<string, string> Read(Tree tree)
    {
        var properties = new OrderedDictionary<string, string>(new OptionalPrefix());
        foreach (var meta in tree.Descendants(Tree.Document, Tag.Meta))
        {
            var names = AsciiSpace.Words($"{tree.Attribute(meta, "property")} {tree.Attribute(meta, "name")}".ToLowerInvariant());
            foreach (var name in names.Where(name => name.Split(':') is ["og" or "article" or "book" or "profile" or "music" or "video" or "product", _, ..]))
            {
                if (tree.Attribute(meta, "content") is { } content)
                {
                    properties.TryAdd(name, content.Trim());
                }
            }
        }

        return properties;
    }

    /// <summary>Lets "title" find "og:title". Names of several parts keep their prefix, as og:video:tag is not video:tag.</summary>
    private sealed class OptionalPrefix : EqualityComparer<string>
    {
        public override bool Equals(string? x, string? y) => StringComparer.OrdinalIgnoreCase.Equals(Full(x), Full(y));

        public override int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(Full(obj));

        private static string Full(string? name) => name?.Contains(':') == true ? name : "og:" + name;
    }
}
