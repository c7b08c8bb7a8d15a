using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Reads any node in the way that a script reads a selector's matches.</summary>
/// <param name="Kind">What the matches are: elements, texts or attributes.</param>
/// <param name="Attributes">Those that are read of an element; for an attribute, its own name.</param>
/// <param name="IsContainer">Whether a match is known by all that it holds, as a record is, and not by one value.</param>
internal sealed record ValueReader(NodeKind Kind, bool ReadsText, IReadOnlyList<string> Attributes, bool IsContainer)
{
    public static ValueReader Text { get; } = new(NodeKind.Element, ReadsText: true, [], IsContainer: false);

    public static ValueReader Container { get; } = new(NodeKind.Element, ReadsText: false, [], IsContainer: true);

    public static ValueReader Of(TracedSelector selector, IReadOnlyList<Place> matches)
    {
        var (tree, node) = matches[0];
        if (!tree.IsElement(node))
        {
            return tree.IsAttached(node)
                ? new(NodeKind.Attribute, ReadsText: false, [tree.Name(node)], IsContainer: false)
                : Text with { Kind = tree.Kind(node) };
        }
        List<string> attributes = [.. selector.Attributes.Where(name => matches.Any(match => match.Tree.HasAttribute(match.Node, name)))];
        var readsText = selector.Readings.Contains(Reading.Text);
        var holdsMore = selector.Children.Count > 0 || selector.Readings.Overlaps([Reading.Content, Reading.Table]);
        return new(NodeKind.Element, readsText, attributes, holdsMore || (!readsText && attributes.Count == 0));
    }

    /// <summary>"" if the script would get nothing of it.</summary>
    public string ValueOf(Place place)
    {
        var (tree, node) = place;
        if (!tree.IsElement(node))
        {
            return PageValues.Of(tree).TextOf(node);
        }
        var attributes = string.Join(' ', Attributes.Select(name => tree.Attribute(node, name).Squish())).Trim();
        return IsContainer ? Attributes.Count > 0 && attributes == "" ? "" : $"<{tree.Name(node)}>"
            : ReadsText ? $"{PageValues.Of(tree).TextOf(node)} {attributes}".Trim()
            : attributes;
    }

    /// <summary>Whether a selector could give this node to the script in a match's place.</summary>
    public bool CanRead(Place place) => place.Tree.Kind(place.Node) switch
    {
        NodeKind.Element => Kind == NodeKind.Element,
        NodeKind.Attribute => Kind == NodeKind.Attribute && Attributes.Contains(place.Tree.Name(place.Node)),

        // An element's only text is the element, to a script that reads text.
        NodeKind.Text => Kind == NodeKind.Text || (this is { Kind: NodeKind.Element, IsContainer: false, Attributes: [] }
            && place.Tree.FirstElement(place.Tree.Parent(place.Node)) != Tree.None),
        _ => false,
    };
}
