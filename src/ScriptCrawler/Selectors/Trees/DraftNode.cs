namespace ScriptCrawler.Selectors.Trees;

/// <summary>A node of a <see cref="TreeDraft"/>. A link of 0 means none, since the document is nobody's child or sibling.</summary>
internal struct DraftNode
{
    public int Key;
    public int Parent;
    public int FirstChild;
    public int LastChild;
    public int Previous;
    public int Next;

    /// <summary>An element's run of attributes, or another node's text.</summary>
    public Slice Value;

    public Tag Namespace;

    /// <summary>The node's number in the finished tree; 0 if it is not in it.</summary>
    public int Frozen;

    /// <summary>Whether the element is on the HTML parser's stack.</summary>
    public bool IsOpen;
}
