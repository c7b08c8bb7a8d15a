namespace ScriptCrawler.Selectors.Trees;

/// <summary>A tree while it is read, when nodes can still move. <see cref="TreeFreezer"/> makes a <see cref="Tree"/> of it.</summary>
internal sealed class TreeDraft : IDisposable
{
    public const int Document = 0;

    private const int UsualBytesPerNode = 16;

    private readonly PooledList<DraftNode> nodes;
    private readonly PooledList<DraftAttribute> attributes;
    private readonly int maxNodes;

    public TreeDraft(PageContext page, byte[] source, int maxNodes = PageLimits.MaxNodes)
    {
        Page = page;
        Values = new ValueStore(source);
        this.maxNodes = maxNodes;
        nodes = new PooledList<DraftNode>(64 + (source.Length / UsualBytesPerNode));
        attributes = new PooledList<DraftAttribute>(16 + (source.Length / UsualBytesPerNode / 2));
        Create(new DraftNode { Key = NodeKey.Of(NodeKind.Document) }, 1);
    }

    public PageContext Page { get; }

    public ValueStore Values { get; }

    /// <summary>The most nodes that the finished tree can have, attributes included.</summary>
    public int Size { get; private set; }

    /// <summary>Where the next attribute goes: an element's attributes are those added since this was read.</summary>
    public int AttributeMark => attributes.Count;

    public ref DraftNode this[int node] => ref nodes[node];

    public ReadOnlySpan<DraftAttribute> AttributesOf(int element) => attributes.Items.Slice(nodes[element].Value.Start, nodes[element].Value.Length);

    public void AddAttribute(int key, Slice value) => attributes.Add(new DraftAttribute(key, value));

    public int CreateElement(int name, Tag space, int attributeMark)
    {
        var attributes = Slice.Between(attributeMark, AttributeMark);
        var ownNodes = name == (int)Tag.Template ? 2 : 1; // The content of a template has a root of its own.
        return Create(new DraftNode { Key = NodeKey.Of(NodeKind.Element, name), Namespace = space, Value = attributes }, ownNodes + attributes.Length);
    }

    public int CreateLeaf(int key, Slice value) => Create(new DraftNode { Key = key, Value = value }, 1);

    /// <summary>A copy of the element with no children.</summary>
    public int Clone(int element)
    {
        var original = nodes[element];
        return Create(new DraftNode { Key = original.Key, Namespace = original.Namespace, Value = original.Value }, 1 + original.Value.Length);
    }

    public void ReplaceAttributes(int element, int attributeMark)
    {
        var attributes = Slice.Between(attributeMark, AttributeMark);
        Size += attributes.Length - nodes[element].Value.Length;
        nodes[element].Value = attributes;
    }

    public void Append(int parent, int node)
    {
        ref var owner = ref nodes[parent];
        ref var child = ref nodes[node];
        child.Parent = parent;
        child.Previous = owner.LastChild;
        (owner.LastChild == 0 ? ref owner.FirstChild : ref nodes[owner.LastChild].Next) = node;
        owner.LastChild = node;
    }

    public void InsertBefore(int sibling, int node)
    {
        ref var next = ref nodes[sibling];
        ref var child = ref nodes[node];
        child.Parent = next.Parent;
        child.Previous = next.Previous;
        child.Next = sibling;
        (next.Previous == 0 ? ref nodes[next.Parent].FirstChild : ref nodes[next.Previous].Next) = node;
        next.Previous = node;
    }

    /// <summary>Takes a node out of its parent, if that is an element.</summary>
    public void Detach(int node)
    {
        ref var child = ref nodes[node];
        if (child.Parent != 0)
        {
            ref var owner = ref nodes[child.Parent];
            (child.Previous == 0 ? ref owner.FirstChild : ref nodes[child.Previous].Next) = child.Next;
            (child.Next == 0 ? ref owner.LastChild : ref nodes[child.Next].Previous) = child.Previous;
            child.Parent = child.Previous = child.Next = 0;
        }
    }

    public void Dispose()
    {
        nodes.Dispose();
        attributes.Dispose();
    }

    private int Create(DraftNode node, int size)
    {
        Size += size;
        return Size <= maxNodes ? nodes.Add(node) : throw PageLimits.TooManyNodes(maxNodes);
    }
}
