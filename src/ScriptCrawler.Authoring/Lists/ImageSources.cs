using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds an image's real source, which a page that loads images late keeps out of src.</summary>
internal static class ImageSources
{
    private static readonly string[] Lazy = ["data-src", "data-original", "data-lazy-src", "data-lazy", "data-img-src", "data-echo", "data-url", "data-image"];

    /// <summary>The attribute to read, or null.</summary>
    public static string? AttributeOf(Tree tree, int image) => Lazy.Concat(OtherLazy(tree, image)).Concat(["data-srcset", "src", "srcset"])
        .FirstOrDefault(name => tree.Attribute(image, name) is { Length: > 1 } value && !value.StartsWith("data:", StringComparison.Ordinal)
            && value.AsSpan().ContainsAny('/', '.'));

    public static string? Of(Tree tree, int image) => AttributeOf(tree, image) is { } name ? tree.Attribute(image, name) : null;

    /// <summary>The code that reads one URL from that attribute.</summary>
    public static Snippet<string?> Read(Snippet<Selection> image, string attribute) => IsSet(attribute) ? image.Attr(attribute).FirstWord() : image.Attr(attribute);

    public static bool IsSet(string attribute) => attribute.EndsWith("srcset", StringComparison.Ordinal);

    private static IEnumerable<string> OtherLazy(Tree tree, int image) => Enumerable.Range(image + 1, tree.ChildrenStart(image) - image - 1)
        .Where(attribute => tree.Name(attribute) != "src" && !IsSet(tree.Name(attribute)) && tree.Name(attribute).Split('-') is var words
            && (words.Contains("lazy") || words[^1] == "src") && !words.Any(word => word is "alt" or "hover" or "zoom" or "fallback"))
        .Select(tree.Name);
}
