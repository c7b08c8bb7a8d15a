using System.Text.Json.Nodes;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Tells a page about one thing, such as a product or an article, from a page that lists things.</summary>
internal static class PageSubject
{
    public const string Article = "the article";

    private const int ShortestArticle = 400;
    private const double StrongList = 8;

    /// <summary>"the product", "the article" and so on; null if the page is not about one thing.</summary>
    /// <param name="list">The page's best list, which may be only its teasers or comments.</param>
    public static string? Of(Response page, FoundList? list)
    {
        if (TypeOf(page) is { } type && !(list is { Region: > 0.5 } && DescribesList(page, type, list)))
        {
            return $"the {string.Join(' ', Words.Of(type))}";
        }
        var isProduct = (list is not { Region: > 0.5 } && ThingsOn(page).ToList() is [("Product", _)])
            || (list is not { HasPager: true, Region: > 0.5 } && HasPriceUnderHeading(page, list));
        return isProduct ? "the product"
            : IsArticle(page) && (list is null || !Outweighs(list, page)) ? Article
            : null;
    }

    /// <summary>The type of the thing in the structured data that has the page's own name, unless that is just a site or an article.</summary>
    public static string? TypeOf(Response page) =>
        ThingsOn(page).Where(thing => PageName.Of(page.Document.Tree).IsIn(thing.Name)).Select(thing => thing.Type).FirstOrDefault();

    /// <summary>The named things in the structured data, other than the site and its pages.</summary>
    public static IEnumerable<(string Type, string Name)> ThingsOn(Response page) => page.Structured()
        .SelectMany(thing => thing.Items("mainEntity").Prepend(thing))
        .Select(thing => (Type: thing.Items("['@type']") is [{ } type, ..] ? type.ToString().Split('/')[^1] : "", Name: NameOf(thing)))
        .Where(thing => thing is { Type: [_, ..], Name: [_, ..] } && thing.Type.All(char.IsAsciiLetter) && !IsGeneral(thing.Type));

    public static bool IsArticle(Response page) =>
        page.Article().Text.Split('\n').Where(paragraph => PageLayout.LengthOf(paragraph) >= 70).Sum(paragraph => PageLayout.LengthOf(paragraph)) is var prose
        && (prose >= ShortestArticle || (prose > 0 && (page.Article().Published is not null || page.Css("article").Count == 1)));

    private static string NameOf(JsonNode? thing) => thing.Text("name") is [_, ..] name ? name : thing.Text("title");

    private static bool IsGeneral(string type) => type is "WebSite" or "Organization" or "Corporation" or "CreativeWork" or "Blog" or "BlogPosting" or "Thing" or "Brand"
        or "ImageObject" or "Breadcrumb" or "SiteNavigationElement" or "OnlineStore" or "DiscussionForumPosting"
        || Words.Of(type)[^1] is "page" or "list" or "article" or "organization";

    /// <summary>A shop marks up a whole category as one product, and a business puts itself on all its pages.</summary>
    private static bool DescribesList(Response page, string type, FoundList list)
    {
        var isOneOfMany = page.Structured(type).Select(NameOf).Distinct().Count() * 2 > list.Records.Count
            && list.Records.Exists(record => PageName.Of(record.Tree).IsIn(VisibleText.Of(record.Tree, record.Head)));
        var isMostOfPage = list.TextLength > 0.3 * PageLayout.Of(page.Document.Tree).TextLength(Tree.Document) && list.HasLinks;
        return isOneOfMany || type switch
        {
            "Product" => list.HasPrices && (list.HasPager || (isMostOfPage && page.Structured(type)[0].Text("offers..price") == "")),
            "Recipe" or "JobPosting" or "Book" or "Movie" or "Event" => false,
            _ => list.HasPager || isMostOfPage,
        };
    }

    private static bool HasPriceUnderHeading(Response page, FoundList? list)
    {
        var tree = page.Document.Tree;
        var layout = PageLayout.Of(tree);
        return tree.Descendants(Tree.Document, Tag.H1).Take(3)
            .Where(heading => PageName.Of(tree).IsIn(VisibleText.Of(tree, heading)) && new PageRegions(layout).Weight(heading) > 0.3)
            .SelectMany(heading => tree.AncestorElements(heading).Take(3))
            .Where(outer => layout.TextLength(outer) < 3000)
            .Any(outer => tree.DescendantElements(outer).Any(inner => layout.TextLength(inner) is > 0 and < 30 && layout.NameWords(inner).Contains("price")
                && Values.IsPrice(VisibleText.Of(tree, inner)) && new PageRegions(layout).Weight(inner) > 0.5 && (list is null || inner < list.Start)));
    }

    /// <summary>Whether a page that has running text is for its list all the same.</summary>
    private static bool Outweighs(FoundList list, Response page)
    {
        var tree = page.Document.Tree;
        var (content, length) = (MainContent.Of(tree), PageLayout.LengthOf(page.Article().Text));
        if ((list.Region <= 0.5 && !list.HasPager) || list.IsRunningText)
        {
            return false;
        }

        // On a blog's front page or in a forum, the longest record passes for the story.
        if (list.HasLinks && (content.IsStory
            ? (list.Holds(content.Parts[^1]) && list.TextLength > 1.5 * length) || (list.HasPager && (list.TextLength > length || list.HasPrices))
            : list.HasPager || list.Score > StrongList))
        {
            return true;
        }
        var claims = PageClaims.Of(tree);
        var isDeclared = claims.IsDated || page.Structured().Any(thing => thing.Text("headline") is [_, ..] headline && PageName.Of(tree).IsIn(headline));
        var hasOwnHeadline = content.Headline != Tree.None && PageName.Of(tree).IsIn(VisibleText.Of(tree, content.Headline));
        return isDeclared || (hasOwnHeadline && claims.IsArticle && length > 3 * ShortestArticle)
            ? list.TextLength > 0.5 * length && (tree.HtmlTag(list.Start) == Tag.Tr || (!hasOwnHeadline && length < 3 * ShortestArticle))
            : list.HasPager || list.HasPrices || list.TextLength > 0.5 * length;
    }
}
