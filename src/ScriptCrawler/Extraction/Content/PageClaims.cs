using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>What a page's metadata says that it is.</summary>
/// <param name="IsArticle">Many sites say this of every page.</param>
/// <param name="IsDated">It has a time of publication.</param>
/// <param name="IsChapter">It links to the part of a book that it is in.</param>
internal readonly record struct PageClaims(bool IsArticle, bool IsDated, bool IsProduct, bool IsChapter)
{
    public static PageClaims Of(Tree tree)
    {
        var (type, isDated, hasPrice) = ("", false, false);
        foreach (var meta in tree.Descendants(Tree.Document, Tag.Meta))
        {
            var name = tree.Attribute(meta, "property") ?? tree.Attribute(meta, "itemprop") ?? tree.Attribute(meta, "name");
            type = name == "og:type" && type == "" ? (tree.Attribute(meta, "content") ?? "").Trim().ToLowerInvariant() : type;
            isDated |= name == "article:published_time";
            hasPrice |= name is "price" or "priceCurrency" or "product:price:amount" or "og:price:amount";
        }

        var isArticle = isDated || type == "article";
        var isProduct = hasPrice || type.Contains("product", StringComparison.Ordinal) || type.EndsWith("item", StringComparison.Ordinal);
        var isChapter = tree.Descendants(Tree.Document, Tag.Link).Any(link => tree.HasWord(link, "rel", "up"));
        return new PageClaims(isArticle, isDated, isProduct && !isArticle, isChapter && !isArticle);
    }
}
