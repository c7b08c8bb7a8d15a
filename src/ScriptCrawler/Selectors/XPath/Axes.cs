using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>Walks an axis, nearest node first.</summary>
internal static class Axes
{
    public static Axis? Named(string name) => name switch
    {
        "self" => Axis.Self,
        "attribute" => Axis.Attribute,
        "namespace" => Axis.Namespace,
        "child" => Axis.Child,
        "descendant" => Axis.Descendant,
        "descendant-or-self" => Axis.DescendantOrSelf,
        "parent" => Axis.Parent,
        "ancestor" => Axis.Ancestor,
        "ancestor-or-self" => Axis.AncestorOrSelf,
        "following-sibling" => Axis.FollowingSibling,
        "preceding-sibling" => Axis.PrecedingSibling,
        "following" => Axis.Following,
        "preceding" => Axis.Preceding,
        _ => null,
    };

    public static int First(this Axis axis, Tree tree, int origin) => axis switch
    {
        Axis.Self or Axis.DescendantOrSelf or Axis.AncestorOrSelf => origin,
        Axis.Child => tree.FirstChild(origin),
        Axis.Parent => tree.Parent(origin),
        Axis.Following => axis.Next(tree, origin, tree.End(origin) - 1),
        _ => axis.Next(tree, origin, origin),
    };

    /// <summary>The preceding axis also gives the origin's ancestors here; the caller leaves them out.</summary>
    public static int Next(this Axis axis, Tree tree, int origin, int node) => axis switch
    {
        Axis.Child or Axis.FollowingSibling => tree.NextSibling(node),
        Axis.Attribute => NextAttached(tree, origin, node, NodeKind.Attribute),
        Axis.Namespace => NextAttached(tree, origin, node, NodeKind.Namespace),
        Axis.Descendant or Axis.DescendantOrSelf => NextBefore(tree.End(origin), tree, node),
        Axis.Ancestor or Axis.AncestorOrSelf => tree.Parent(node),
        Axis.PrecedingSibling => tree.PreviousSibling(node),
        Axis.Following => NextBefore(tree.End(tree.RootOf(node)), tree, node),
        Axis.Preceding => tree.Parent(node) == Tree.None ? Tree.None : tree.IsAttached(node - 1) ? tree.Parent(node - 1) : node - 1,
        _ => Tree.None,
    };

    private static int NextBefore(int end, Tree tree, int node)
    {
        var next = tree.ChildrenStart(tree.IsAttached(node) ? tree.Parent(node) : node);
        return next < end ? next : Tree.None;
    }

    private static int NextAttached(Tree tree, int element, int node, NodeKind kind)
    {
        for (var next = node + 1; next < tree.ChildrenStart(element); next++)
        {
            if (tree.Kind(next) == kind)
            {
                return next;
            }
        }

        return Tree.None;
    }
}
