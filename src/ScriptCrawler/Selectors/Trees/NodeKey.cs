namespace ScriptCrawler.Selectors.Trees;

/// <summary>A node's kind and name in one number, so that finding elements by name is one vectorised search.</summary>
internal static class NodeKey
{
    private const int KindBits = 3;

    public static int Of(NodeKind kind, int name = 0) => (name << KindBits) | (int)kind;

    /// <summary>Text has no name, so its key says how it is escaped instead.</summary>
    public static int OfText(Escaping escaping) => Of(NodeKind.Text, (int)escaping);

    public static NodeKind Kind(int key) => (NodeKind)(key & ((1 << KindBits) - 1));

    public static int Name(int key) => key >> KindBits;

    public static Escaping EscapingOf(int key) => Kind(key) switch
    {
        NodeKind.Text => (Escaping)Name(key),
        NodeKind.Attribute => Escaping.Attribute,
        _ => Escaping.Raw,
    };
}
