namespace ScriptCrawler.Selectors.Trees;

/// <summary>Traversals that skip everything but elements and attributes.</summary>
internal static class TreeNavigation
{
    public static int ParentElement(this Tree tree, int node)
    {
        var parent = tree.Parent(node);
        return parent != Tree.None && tree.IsElement(parent) ? parent : Tree.None;
    }

    public static int FirstElement(this Tree tree, int parent)
    {
        var child = tree.FirstChild(parent);
        return child == Tree.None || tree.IsElement(child) ? child : tree.NextElement(child);
    }

    public static int NextElement(this Tree tree, int node)
    {
        do
        {
            node = tree.NextSibling(node);
        }
        while (node != Tree.None && !tree.IsElement(node));
        return node;
    }

    public static int PreviousElement(this Tree tree, int node)
    {
        do
        {
            node = tree.PreviousSibling(node);
        }
        while (node != Tree.None && !tree.IsElement(node));
        return node;
    }

    public static IEnumerable<int> ChildElements(this Tree tree, int parent)
    {
        for (var child = tree.FirstElement(parent); child != Tree.None; child = tree.NextElement(child))
        {
            yield return child;
        }
    }

    public static IEnumerable<int> AncestorElements(this Tree tree, int node)
    {
        for (var parent = tree.ParentElement(node); parent != Tree.None; parent = tree.ParentElement(parent))
        {
            yield return parent;
        }
    }

    public static IEnumerable<int> FollowingElements(this Tree tree, int node)
    {
        for (var next = tree.NextElement(node); next != Tree.None; next = tree.NextElement(next))
        {
            yield return next;
        }
    }

    public static IEnumerable<int> DescendantElements(this Tree tree, int node)
    {
        for (var inner = node + 1; inner < tree.End(node); inner++)
        {
            if (tree.IsElement(inner))
            {
                yield return inner;
            }
        }
    }

    public static IEnumerable<int> Descendants(this Tree tree, int node, Tag tag)
    {
        var key = NodeKey.Of(NodeKind.Element, (int)tag);
        for (var found = tree.Find(key, node + 1, tree.End(node)); found != Tree.None; found = tree.Find(key, found + 1, tree.End(node)))
        {
            yield return found;
        }
    }

    /// <summary>The attribute with exactly this name, or <see cref="Tree.None"/>.</summary>
    public static int FindAttribute(this Tree tree, int element, string name) =>
        tree.Find(NodeKey.Of(NodeKind.Attribute, tree.Page.Names.Find(name)), element + 1, tree.ChildrenStart(element));

    public static bool HasAttribute(this Tree tree, int element, string name) => tree.FindAttribute(element, name) != Tree.None;

    public static string? Attribute(this Tree tree, int element, string name)
    {
        var attribute = tree.FindAttribute(element, name);
        return attribute == Tree.None ? null : tree.StringValue(attribute);
    }

    /// <summary>Whether an attribute that is a list of words, such as class or rel, has this one.</summary>
    public static bool HasWord(this Tree tree, int element, string attributeName, string word, StringComparison comparison = StringComparison.Ordinal)
    {
        var attribute = tree.FindAttribute(element, attributeName);
        return attribute != Tree.None && AsciiSpace.HasWord(tree.Peek(attribute), word, comparison);
    }

    /// <summary>Whether the nearest lang or xml:lang is this language or a variety of it.</summary>
    public static bool IsInLanguage(this Tree tree, int node, string language)
    {
        for (; node != Tree.None; node = tree.Parent(node))
        {
            if ((tree.Attribute(node, "xml:lang") ?? tree.Attribute(node, "lang")) is { } declared)
            {
                return (declared + "-").StartsWith(language + "-", StringComparison.OrdinalIgnoreCase);
            }
        }

        return false;
    }
}
