using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>What a step asks of a node: a name, a kind such as text(), or nothing.</summary>
internal sealed record NodeTest(NameTest? Name = null, NodeKind? Kind = null, string? Target = null)
{
    public static NodeTest AnyNode { get; } = new();

    public bool Matches(Tree tree, int node) =>
        Name?.Matches(tree, node) ?? (Kind is null || (tree.Kind(node) == Kind && (Target is null || tree.Name(node) == Target)));
}
