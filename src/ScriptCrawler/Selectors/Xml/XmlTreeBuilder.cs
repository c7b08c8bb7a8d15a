using System.Xml;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Xml;

internal sealed class XmlTreeBuilder(XmlReader reader, ISelectorObserver? observer) : IDisposable
{
    private const string DeclarationsUri = "http://www.w3.org/2000/xmlns/";

    private readonly TreeDraft draft = new(new PageContext(isXml: true, observer), []);
    private int parent = TreeDraft.Document;
    private int depth;

    public void DeclarePrefixesInScope()
    {
        if (reader is IXmlNamespaceResolver resolver)
        {
            foreach (var (prefix, uri) in resolver.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml))
            {
                draft.Page.Declare(prefix, uri);
            }
        }
    }

    /// <summary>Adds the node that the reader is on, with all inside it, and moves past it.</summary>
    public void ReadNode()
    {
        do
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    OpenElement();
                    break;
                case XmlNodeType.EndElement:
                    parent = draft[parent].Parent;
                    depth--;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace when depth > 0 && reader.Value.Length > 0:
                    AddLeaf(NodeKey.OfText(Escaping.Raw));
                    break;
                case XmlNodeType.Comment:
                    AddLeaf(NodeKey.Of(NodeKind.Comment));
                    break;
                case XmlNodeType.ProcessingInstruction:
                    AddLeaf(NodeKey.Of(NodeKind.ProcessingInstruction, draft.Page.Names.Add(reader.Name)));
                    break;
            }
        }
        while (reader.Read() && depth > 0);
    }

    public Tree Finish() => TreeFreezer.Freeze(draft);

    public void Dispose() => draft.Dispose();

    private void AddLeaf(int key) => draft.Append(parent, draft.CreateLeaf(key, draft.Values.Add(reader.Value)));

    private void OpenElement()
    {
        var page = draft.Page;
        var mark = draft.AttributeMark;
        while (reader.MoveToNextAttribute())
        {
            var isDeclaration = reader.NamespaceURI == DeclarationsUri;
            if (reader.Prefix.Length > 0)
            {
                page.Declare(isDeclaration ? reader.LocalName : reader.Prefix, isDeclaration ? reader.Value : reader.NamespaceURI);
            }

            draft.AddAttribute(NodeKey.Of(isDeclaration ? NodeKind.Namespace : NodeKind.Attribute, page.Names.Add(reader.Name)), draft.Values.Add(reader.Value));
        }

        reader.MoveToElement();
        var element = draft.CreateElement(page.Names.Add(reader.Name), page.NamespaceOf(reader.NamespaceURI), mark);
        draft.Append(parent, element);
        if (!reader.IsEmptyElement)
        {
            parent = ++depth <= PageLimits.MaxDepth ? element : throw PageLimits.TooDeep(PageLimits.MaxDepth);
        }
    }
}
