using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Markdown;

/// <summary>Tells a page's content from the navigation, banners and side columns around it.</summary>
internal sealed class MainContent
{
    private const string ClutterRoles = "navigation banner contentinfo complementary search dialog alertdialog menu menubar toolbar";
    private const string ClutterNames =
        "nav navbar navigation menu topbar sidebar breadcrumb breadcrumbs footer masthead pagination pager cookie cookies consent " +
        "share sharing social related ad ads advert advertisement promo newsletter comments skip headerlink editsection";

    private const string ContentNames = "content main main-content maincontent article post entry entry-content post-content article-body story";

    private readonly Tree tree;

    // For each node, the length of all the visible text before it, so that any element's share is one subtraction.
    private readonly int[] textBefore;

    public MainContent(Tree tree)
    {
        this.tree = tree;
        textBefore = new int[tree.End(Tree.Document) + 1];
        var hiddenUntil = 0;
        for (var node = 0; node < tree.End(Tree.Document); node++)
        {
            hiddenUntil = node >= hiddenUntil && VisibleText.IsHidden(tree, node) ? tree.End(node) : hiddenUntil;
            var isShown = node >= hiddenUntil && tree.Kind(node) == NodeKind.Text;
            textBefore[node + 1] = textBefore[node] + (isShown ? tree.Peek(node).Trim().Length : 0);
        }

        Root = FindRoot();
    }

    public int Root { get; }

    /// <summary>Whether an element inside <see cref="Root"/> is left out. What holds code or most of the text never is, whatever its name.</summary>
    public bool IsClutter(int element)
    {
        var tag = tree.HtmlTag(element);
        if (VisibleText.IsHidden(tree, element) || tag is Tag.Select or Tag.Textarea or Tag.Dialog || tree.Namespace(element) == Tag.Svg)
        {
            return true;
        }

        return (tag is Tag.Nav or Tag.Footer or Tag.Button || IsSideMatter(element, tag) || IsMarkedAsClutter(element, tag) || IsPermalink(element, tag))
            && TextLength(element) * 2L <= TextLength(Root)
            && !tree.Descendants(element, Tag.Pre).Any();
    }

    private int TextLength(int node) => textBefore[tree.End(node)] - textBefore[node];

    private int FindRoot()
    {
        var elements = tree.DescendantElements(Tree.Document).Where(element => TextLength(element) > 0).ToList();
        var main = elements.FirstOrDefault(element => tree.HtmlTag(element) == Tag.Main || tree.HasWord(element, "role", "main"), Tree.Document);
        if (main != Tree.Document)
        {
            return main;
        }

        // With no landmark, the innermost article or "content" that holds most of the text, and the page's heading if it has one.
        var heading = tree.Descendants(Tree.Document, Tag.H1).LastOrDefault(Tree.None);
        var candidates = elements.FindAll(element => TextLength(element) * 2L > TextLength(Tree.Document)
            && (tree.HtmlTag(element) == Tag.Article || Labels(element, "id").Concat(Labels(element, "class")).Any(label => IsIn(ContentNames, label))));
        return candidates.LastOrDefault(element => heading == Tree.None || (heading > element && heading < tree.End(element)), Tree.Document);
    }

    private bool IsSideMatter(int element, Tag tag) => tag switch
    {
        Tag.Aside => !(tree.Attribute(element, "class") + tree.Attribute(element, "role")).Contains("note", StringComparison.OrdinalIgnoreCase),
        Tag.Header => Root == Tree.Document && !tree.AncestorElements(element).Any(outer => tree.HtmlTag(outer) is Tag.Article or Tag.Section),
        _ => false,
    };

    // Inside a marked main part, the id of a section is often made from its heading, so "comments" there is a subject.
    private bool IsMarkedAsClutter(int element, Tag tag)
    {
        if (tree.Attribute(element, "aria-hidden") == "true" || Labels(element, "role").Any(role => IsIn(ClutterRoles, role)))
        {
            return true;
        }

        var startsWithHeading = tree.FirstElement(element) is not Tree.None and var first && tree.HtmlTag(first).Is(TagTraits.Heading);
        var ids = Root == Tree.Document || !startsWithHeading ? Labels(element, "id") : [];
        return tag is Tag.Div or Tag.Ul or Tag.Ol or Tag.Td or Tag.Form or Tag.A
            && Labels(element, "class").Concat(tag == Tag.A ? [] : ids).Any(label => label.Split('-', '_') is [var start, ..] parts && (IsIn(ClutterNames, start) || IsIn(ClutterNames, parts[^1])));
    }

    private bool IsPermalink(int element, Tag tag) =>
        tag == Tag.A && TextLength(element) == 1 && tree.Attribute(element, "href") is ['#', ..] && tree.StringValue(element).Trim() is "¶" or "#" or "§";

    private string[] Labels(int element, string attribute) => tree.Attribute(element, attribute) is { } value ? AsciiSpace.Words(value) : [];

    private static bool IsIn(string words, string word) => AsciiSpace.HasWord(words, word, StringComparison.OrdinalIgnoreCase);
}
