namespace ScriptCrawler.Selectors.Trees;

/// <summary>Visits a node and all inside it, each on entering and again on leaving, with no recursion.</summary>
internal struct TreeWalker(Tree tree, int top, bool entersTemplates = false)
{
    public int Node { get; private set; } = Tree.None;

    public bool IsLeaving { get; private set; }

    /// <summary>Goes on after the node just entered: neither its children nor its end are visited.</summary>
    public void Skip() => IsLeaving = true;

    public bool MoveNext()
    {
        if (Node == Tree.None)
        {
            Node = top;
            return true;
        }

        if (IsLeaving && Node == top)
        {
            return false;
        }

        var next = IsLeaving ? tree.NextSibling(Node) : tree.FirstChild(entersTemplates ? tree.ContentOf(Node) : Node);
        if (next != Tree.None)
        {
            (Node, IsLeaving) = (next, false);
        }
        else
        {
            (Node, IsLeaving) = (IsLeaving ? tree.WrittenParent(Node) : Node, true);
        }

        return true;
    }
}
