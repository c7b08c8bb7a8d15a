using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Works out the code for a link that the user has marked as the next page.</summary>
internal static class NextLinks
{
    private const int MostTries = 60;

    // Later pages have other links at a given position, so only a selector made of names will do.
    private static readonly string[] Fragile = ["nth-", "[href="];

    /// <summary>Null if nothing but its position tells the link from the others.</summary>
    public static string? CodeFor(Response page, int link)
    {
        var tree = page.Document.Tree;
        var url = page.Resolve(tree.Attribute(link, "href"));
        if (page.NextPage() == url)
        {
            return "page.NextPage()";
        }
        return Candidates(tree, link).Where(CssQuery.IsValid).Select(Snippets.Page.Css)
            .FirstOrDefault(links => links.Evaluate(new Scope(page)) is { Count: > 0 } found && found.All(each => page.Resolve(each.Attr("href")) == url))?.Attr("href").Code;
    }

    private static IEnumerable<string> Candidates(Tree tree, int link)
    {
        var text = VisibleText.Of(tree, link);
        if (text.Length > 0 && text.All(char.IsDigit))
        {
            // On the next page, the link with this number is the page itself. The one after the current page's mark will do.
            return AfterCurrentPage(tree, link);
        }
        var names = new PathCandidates(tree, [link]).All().Select(path => path.Css).OfType<string>().Where(css => !Fragile.Any(css.Contains)).Take(MostTries).ToList();
        string[] labels = ["aria-label", "title"];
        string[] byText = text.Length is > 0 and < 40 ? [$":contains({SelectorText.CssString(text)})"] : [];
        var tests = labels.Where(name => tree.Attribute(link, name) is { Length: > 0 } value && !value.Any(char.IsDigit))
            .Select(name => $"[{name}={SelectorText.CssString(tree.Attribute(link, name)!)}]").Concat(byText).ToList();

        // A first page has no link back, so a selector that says only "a link in the pager" is right there by luck.
        return names.Where(css => css.Contains("next", StringComparison.OrdinalIgnoreCase)).Concat(names.Prepend("a").SelectMany(css => tests.Select(test => css + test))).Concat(names);
    }

    private static IEnumerable<string> AfterCurrentPage(Tree tree, int link) =>
        from entry in new[] { link, tree.ParentElement(link) }
        let current = tree.PreviousElement(entry)
        where current != Tree.None
        let tag = PathStep.TagOf(tree, current).Css
        from mark in AsciiSpace.Words(tree.Attribute(current, "class") ?? "").Select(name => $".{SelectorText.CssName(name)}").Append("[aria-current]").Append("")
        where mark != "" || tree.Key(current) != tree.Key(entry)
        select $"{tag}{mark} + {PathStep.TagOf(tree, entry).Css}{(entry == link ? "" : " a")}";
}
