using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>
/// The name of an element or attribute in a selector. In HTML letter case does not matter. In XML it does; a name with no
/// prefix needs none in the document either, and a prefix means what the document says it means.
/// </summary>
internal sealed class NameTest
{
    public const string Any = "*";

    private readonly NodeKind kind;
    private readonly string? prefix;
    private readonly string local;
    private readonly Spelling written;
    private readonly Spelling lower;
    private readonly Spelling? foreign;

    public NameTest(NodeKind kind, string? prefix, string local)
    {
        (this.kind, this.prefix, this.local) = (kind, prefix, local);
        written = new Spelling(prefix is null ? local : $"{prefix}:{local}");
        lower = new Spelling(string.Concat(written.Name.Select(letter => char.IsAsciiLetterUpper(letter) ? (char)(letter | ' ') : letter)));
        if (lower.Known == 0 && (ForeignNames.Find(lower.Name, kind, Tag.Svg) ?? ForeignNames.Find(lower.Name, kind, Tag.Math)) is { } foreign)
        {
            this.foreign = new Spelling(foreign);
        }
    }

    public bool IsAny => local == Any && prefix is null or Any;

    /// <summary>The key that all the matching nodes of this tree have, and no others, if there is such a key.</summary>
    public int? KeyIn(Tree tree)
    {
        if (local == Any || prefix is not null || (foreign is not null && !tree.Page.IsXml))
        {
            return null;
        }

        return KeyOf(tree.Page.IsXml ? written : lower, tree);
    }

    public bool Matches(Tree tree, int node) => KeyIn(tree) is { } key ? tree.Key(node) == key : tree.Kind(node) == kind && MatchesName(tree, node);

    /// <summary>The element's first attribute that matches, or <see cref="Tree.None"/>.</summary>
    public int FindAttribute(Tree tree, int element)
    {
        for (var attribute = element + 1; attribute < tree.ChildrenStart(element); attribute++)
        {
            if (Matches(tree, attribute))
            {
                return attribute;
            }
        }

        return Tree.None;
    }

    private int KeyOf(Spelling spelling, Tree tree) =>
        NodeKey.Of(kind, spelling.Known != 0 ? spelling.Known : tree.Page.Names.FindOwn(spelling.Name));

    private bool MatchesName(Tree tree, int node)
    {
        var key = tree.Key(node);
        if (IsAny || key == KeyOf(tree.Page.IsXml ? written : lower, tree))
        {
            return true;
        }

        if (prefix is null)
        {
            return this.foreign is { } foreign && key == KeyOf(foreign, tree);
        }

        return (local == Any || tree.LocalName(node).SequenceEqual(local))
            && (prefix == Any || tree.Name(node).StartsWith(prefix + ":", StringComparison.Ordinal) || tree.Page.UriOfPrefix(prefix) == tree.NamespaceUri(node));
    }

    private readonly record struct Spelling(string Name)
    {
        public int Known { get; } = KnownNames.Find(Name);
    }
}
