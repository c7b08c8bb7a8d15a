using System.Text.RegularExpressions;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>The words before a value, as written: "Author:".</summary>
/// <param name="Element">The element before the value that holds them, or <see cref="Tree.None"/> if the value's own text begins with them.</param>
internal readonly partial record struct Label(string Text, int Element)
{
    private const int Longest = 30;

    public bool IsBefore => Text is not null && Element != Tree.None;

    public static bool IsOne(string text) => text is [_, .., ':' or '：'] && text.Length <= Longest && text.Count(char.IsDigit) <= 2;

    /// <summary>The label of an element or of a text node, or null.</summary>
    public static Label? Of(PageLayout layout, int node)
    {
        var tree = layout.Tree;
        if (tree.HtmlTag(node) is not (Tag.Dt or Tag.Th or Tag.Br) && ElementJustBefore(tree, node) is not Tree.None and var before
            && layout.TextLength(before) is > 0 and <= Longest
            && VisibleText.Of(tree, before) is var text && (tree.HtmlTag(before) is Tag.Dt or Tag.Th || IsOne(text)))
        {
            return new Label(text, before);
        }
        if (!tree.IsElement(node))
        {
            return Leading(tree.StringValue(node).Squish());
        }
        if (tree.HtmlTag(node) is not (Tag.Li or Tag.P or Tag.Div or Tag.Span or Tag.Dd) || layout.TextLength(node) is 0 or >= 200
            || layout.Size(node) > 4 || tree.Descendants(node, Tag.Br).Any())
        {
            return null;
        }
        var whole = VisibleText.Of(tree, node);
        return tree.FirstElement(node) is not Tree.None and var first && VisibleText.Of(tree, first) is var start
            && IsOne(start) && whole.StartsWith(start, StringComparison.Ordinal)
            ? new Label(start, Tree.None)
            : Leading(whole);
    }

    /// <summary>A label is in several records. A title with a colon in it is not.</summary>
    /// <param name="found">For each record.</param>
    public static HashSet<string> CommonTo(IReadOnlyList<Label?[]> found) =>
    [
        .. found.SelectMany(labels => labels.Select(label => label?.Text).OfType<string>().Distinct()).CountBy(text => text)
            .Where(label => label.Value >= Math.Max(Math.Min(2, found.Count), 0.15 * found.Count)).Select(label => label.Key),
    ];

    private static Label? Leading(string text) => LeadingWords().Match(text) is { Success: true } found ? new Label(found.Value, Tree.None) : null;

    private static int ElementJustBefore(Tree tree, int node)
    {
        do
        {
            node = tree.PreviousSibling(node);
        }
        while (node != Tree.None && !tree.IsElement(node) && (tree.Kind(node) != NodeKind.Text || tree.Peek(node).IsWhiteSpace()));
        return node != Tree.None && tree.IsElement(node) ? node : Tree.None;
    }

    [GeneratedRegex(@"^\p{L}[\p{L}\p{M} .'’]{0,24}[:：](?=\s*[^\s/])")]
    private static partial Regex LeadingWords();
}
