using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>
/// The name of an element or attribute in a selector. In HTML letter case does not matter. In XML it does; a name with no
/// prefix needs none in the document either, and a prefix means what the document says it means.
/// </summary>
internal sealed class NameTest
{
    public const string Any = "*";

    private readonly NodeKind _kind;
    private readonly string? _prefix;
    private readonly string _local;
    private readonly Spelling _written;
    private readonly Spelling _lower;
    private readonly Spelling? _foreign;

    public NameTest(NodeKind kind, string? prefix, string local)
    {
        (_kind, _prefix, _local) = (kind, prefix, local);
        _written = new Spelling(prefix is null ? local : $"{prefix}:{local}");
        _lower = new Spelling(string.Concat(_written.Name.Select(letter => char.IsAsciiLetterUpper(letter) ? (char)(letter | ' ') : letter)));
        if (_lower.Known == 0 && (ForeignNames.Find(_lower.Name, kind, Tag.Svg) ?? ForeignNames.Find(_lower.Name, kind, Tag.Math)) is { } foreign)
        {
            _foreign = new Spelling(foreign);
        }
    }

    public bool IsAny => _local == Any && _prefix is null or Any;

    /// <summary>The key that all the matching nodes of this tree have, and no others, if there is such a key.</summary>
    public int? KeyIn(Tree tree)
    {
        if (_local == Any || _prefix is not null || (_foreign is not null && !tree.Page.IsXml))
        {
            return null;
        }

        return KeyOf(tree.Page.IsXml ? _written : _lower, tree);
    }

    public bool Matches(Tree tree, int node) => KeyIn(tree) is { } key ? tree.Key(node) == key : tree.Kind(node) == _kind && MatchesName(tree, node);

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
        NodeKey.Of(_kind, spelling.Known != 0 ? spelling.Known : tree.Page.Names.FindOwn(spelling.Name));

    private bool MatchesName(Tree tree, int node)
    {
        var key = tree.Key(node);
        if (IsAny || key == KeyOf(tree.Page.IsXml ? _written : _lower, tree))
        {
            return true;
        }

        if (_prefix is null)
        {
            return _foreign is { } foreign && key == KeyOf(foreign, tree);
        }

        return (_local == Any || tree.LocalName(node).SequenceEqual(_local))
            && (_prefix == Any || tree.Name(node).StartsWith(_prefix + ":", StringComparison.Ordinal) || tree.Page.UriOfPrefix(_prefix) == tree.NamespaceUri(node));
    }

    private readonly record struct Spelling(string Name)
    {
        public int Known { get; } = KnownNames.Find(Name);
    }
}
