using System.Text;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Paging;

/// <summary>What one link says of itself, in its words and its markup.</summary>
internal sealed class PagerLink
{
    /// <summary>A link with more nodes than this holds a teaser.</summary>
    private const int MostNodes = 60;

    private readonly Tree tree;

    public PagerLink(Tree tree, int node)
    {
        (this.tree, Node) = (tree, node);
        IsRelNext = tree.HasWord(node, "rel", "next", StringComparison.OrdinalIgnoreCase);
        var text = tree.End(node) - node <= MostNodes ? VisibleText.Of(tree, node) : null;
        Label = text is null ? LinkLabel.Other : PagerWords.Read(text);
        Number = Label == LinkLabel.Number ? PagerWords.NumberIn(text) : null;
        if (Label is not (LinkLabel.Other or LinkLabel.Number or LinkLabel.Elsewhere or LinkLabel.Older))
        {
            // "Last page" in a tooltip overrules an arrow, and "Next page" adds to it.
            Label = Descriptions().Select(PagerWords.Read).Where(label => label > LinkLabel.Number).Append(Label).Max();
        }
    }

    public int Node { get; }

    public LinkLabel Label { get; }

    public int? Number { get; }

    public bool IsRelNext { get; }

    /// <summary>Whether its markup says that it leads back or to the end. The word "Next" overrules a class.</summary>
    public bool IsMarkedElsewhere => tree.Attribute(Node, "rel")?.Contains("prev", StringComparison.OrdinalIgnoreCase) == true
        || (Label is not (LinkLabel.Number or LinkLabel.Next or LinkLabel.NextPage) && PagerWords.ElsewhereName().IsMatch(Names));

    /// <summary>The classes, ids and image files of the link, of what is in it, and of an element that only wraps it.</summary>
    public string Names => field ??= ReadNames();

    public bool IsDisabled =>
        tree.HasAttribute(Node, "disabled") || tree.Attribute(Node, "aria-disabled") == "true"
        || Array.Exists(AsciiSpace.Words(Names), name => name.EndsWith("disabled", StringComparison.OrdinalIgnoreCase) && !name.Contains(':'));

    private IEnumerable<int> OwnAttributes() => AttributesBetween(Node, tree.End(Node));

    private IEnumerable<int> WrapperAttributes() =>
        tree.Parent(Node) is var parent && tree.End(parent) - parent <= MostNodes && tree.HtmlTag(parent) != Tag.Body && tree.Descendants(parent, Tag.A).Count() == 1
            ? AttributesBetween(parent, tree.ChildrenStart(parent))
            : [];

    private IEnumerable<int> AttributesBetween(int start, int end) =>
        Enumerable.Range(start, Math.Min(end - start, MostNodes)).Where(node => tree.Kind(node) == NodeKind.Attribute);

    private IEnumerable<string> Descriptions() =>
        from attribute in OwnAttributes()
        where tree.Name(attribute) is "aria-label" or "title" or "alt"
        select tree.StringValue(attribute).Squish();

    private string ReadNames()
    {
        var names = new StringBuilder();
        foreach (var attribute in OwnAttributes().Concat(WrapperAttributes()))
        {
            if (tree.Name(attribute) is "class" or "id" or "data-testid" or "src" && tree.Peek(attribute) is { Length: < 500 } value)
            {
                names.Append(value[(value.LastIndexOf('/') + 1)..]).Append(' ');
            }
        }

        return names.ToString();
    }
}
