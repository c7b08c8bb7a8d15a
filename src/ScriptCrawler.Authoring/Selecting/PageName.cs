using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>What a page calls itself. An id or a heading that is made from this will not be on the site's other pages.</summary>
internal sealed partial class PageName
{
    private static readonly ConditionalWeakTable<Tree, PageName> Known = [];
    private readonly List<string[]> names;

    private PageName(Tree tree) => names =
    [
        .. tree.Descendants(Tree.Document, Tag.Title).Take(1).Concat(tree.Descendants(Tree.Document, Tag.H1).Take(2))
            .Select(element => Words.Of(Subtitle().Split(VisibleText.Of(tree, element), 2)[0]))
            .Where(words => words.Length > 0),
    ];

    public static PageName Of(Tree tree) => Known.GetValue(tree, _ => new PageName(tree));

    /// <summary>Whether the text has all the words of the page's name, or is several of them.</summary>
    public bool IsIn(string text) => Words.Of(text) is var words
        && names.Exists(name => name.All(words.Contains) || words.Intersect(name).Count() >= Math.Max(2, words.Length - 1));

    [GeneratedRegex(@"\s[-–—|·»]\s|:\s")]
    private static partial Regex Subtitle();
}
