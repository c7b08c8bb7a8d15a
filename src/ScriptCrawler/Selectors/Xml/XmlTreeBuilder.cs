using System.Xml;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Xml;

internal sealed class XmlTreeBuilder(XmlReader reader, ISelectorObserver? observer) : IDisposable
{
    private const string DeclarationsUri = "http://www.w3.org/2000/xmlns/";

    private readonly TreeDraft _draft = new(new PageContext(isXml: true, observer), []);
    private int _parent = TreeDraft.Document;
    private int _depth;

    public void DeclarePrefixesInScope()
    {
        if (reader is IXmlNamespaceResolver resolver)
        {
            foreach (var (prefix, uri) in resolver.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml))
            {
                _draft.Page.Declare(prefix, uri);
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
                    _parent = _draft[_parent].Parent;
                    _depth--;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace when _depth > 0 && reader.Value.Length > 0:
                    AddLeaf(NodeKey.OfText(Escaping.Raw));
                    break;
                case XmlNodeType.Comment:
                    AddLeaf(NodeKey.Of(NodeKind.Comment));
                    break;
                case XmlNodeType.ProcessingInstruction:
                    AddLeaf(NodeKey.Of(NodeKind.ProcessingInstruction, _draft.Page.Names.Add(reader.Name)));
                    break;
            }
        }
        while (reader.Read() && _depth > 0);
    }

    public Tree Finish() => TreeFreezer.Freeze(_draft);

    public void Dispose() => _draft.Dispose();

    private void AddLeaf(int key) => _draft.Append(_parent, _draft.CreateLeaf(key, _draft.Values.Add(reader.Value)));

    private void OpenElement()
    {
        var page = _draft.Page;
        var mark = _draft.AttributeMark;
        while (reader.MoveToNextAttribute())
        {
            var isDeclaration = reader.NamespaceURI == DeclarationsUri;
            if (reader.Prefix.Length > 0)
            {
                page.Declare(isDeclaration ? reader.LocalName : reader.Prefix, isDeclaration ? reader.Value : reader.NamespaceURI);
            }

            _draft.AddAttribute(NodeKey.Of(isDeclaration ? NodeKind.Namespace : NodeKind.Attribute, page.Names.Add(reader.Name)), _draft.Values.Add(reader.Value));
        }

        reader.MoveToElement();
        var element = _draft.CreateElement(page.Names.Add(reader.Name), page.NamespaceOf(reader.NamespaceURI), mark);
        _draft.Append(_parent, element);
        if (!reader.IsEmptyElement)
        {
            _parent = ++_depth <= PageLimits.MaxDepth ? element : throw PageLimits.TooDeep(PageLimits.MaxDepth);
        }
    }
}
