namespace ScriptCrawler.Selectors.Trees;

/// <summary>One node of one tree.</summary>
internal readonly record struct Place(Tree Tree, int Node)
{
    /// <summary>Where the node is now, after whatever a script has changed.</summary>
    /// <param name="onlyInside">The caller looks only at the node and what is inside it, so nothing else need be read again.</param>
    public Place Now(bool onlyInside = false) => Tree.Mirror?.Locate(Node, onlyInside) ?? this;
}
