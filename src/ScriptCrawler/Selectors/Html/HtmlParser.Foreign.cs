using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// SVG and MathML inside HTML.
internal sealed partial class HtmlParser
{
    private const string AnnotationXml = "annotation-xml";
    private const TagTraits Boundary = TagTraits.Special | TagTraits.Scope;

    private bool IsReadAsHtml()
    {
        var current = _open.Current;
        if (!IsStart)
        {
            return _token == TokenKind.Text && current.Is(TagTraits.HoldsHtml | TagTraits.HoldsMathText);
        }

        return current.Is(TagTraits.HoldsHtml)
            || (current.Is(TagTraits.HoldsMathText) && _tag is not (Tag.Mglyph or Tag.Malignmark))
            || (_tag == Tag.Svg && current.Is(TagTraits.Special) && NameOf(current) == AnnotationXml);
    }

    private void InForeignContent()
    {
        switch (_token)
        {
            case TokenKind.Text or TokenKind.CData:
                InsertText(_text, _token == TokenKind.Text ? Escaping.Escapable : Escaping.Raw);
                _allowsFrameset = _allowsFrameset && TextIsBlank();
                break;
            case TokenKind.Comment:
                InsertComment();
                break;
            case TokenKind.StartTag when _tag.Is(TagTraits.LeavesForeign) || IsHtmlFont():
            case TokenKind.EndTag when _tag is Tag.Br or Tag.P:
                while (_open.Current.Is(TagTraits.Foreign) && !_open.Current.Is(TagTraits.HoldsHtml | TagTraits.HoldsMathText))
                {
                    _open.Pop();
                }

                Process(_mode);
                break;
            case TokenKind.StartTag:
                InsertForeignElement(_draft[_open.Current.Node].Namespace);
                break;
            case TokenKind.EndTag:
                CloseForeignElement();
                break;
        }
    }

    private bool IsHtmlFont() =>
        _tag == Tag.Font && (_tokenizer.FindAttribute("color") ?? _tokenizer.FindAttribute("face") ?? _tokenizer.FindAttribute("size")) is not null;

    private void InsertForeignElement(Tag space)
    {
        var element = CreateElement(RestoreCapitals((int)_tag, NodeKind.Element, space), space);
        Open(new OpenElement(element, Tag.None, TagTraits.Foreign | ForeignTraits(space)));
        if (_tokenizer.IsSelfClosing)
        {
            _open.Pop();
        }
    }

    private TagTraits ForeignTraits(Tag space) => (space, _tag) switch
    {
        (Tag.Svg, Tag.Foreignobject or Tag.Desc or Tag.Title) => Boundary | TagTraits.HoldsHtml,
        (Tag.Math, Tag.Mi or Tag.Mo or Tag.Mn or Tag.Ms or Tag.Mtext) => Boundary | TagTraits.HoldsMathText,
        (Tag.Math, _) when _names[(int)_tag] == AnnotationXml => Boundary | (AnnotatesWithHtml() ? TagTraits.HoldsHtml : TagTraits.None),
        _ => TagTraits.None,
    };

    private bool AnnotatesWithHtml() => _tokenizer.HasAttribute("encoding", "text/html") || _tokenizer.HasAttribute("encoding", "application/xhtml+xml");

    private void CloseForeignElement()
    {
        var name = _names[(int)_tag];
        for (var index = _open.Count - 1; _open[index].Is(TagTraits.Foreign); index--)
        {
            _budget.Spend(1);
            if (NameOf(_open[index]).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                _open.PopThrough(index);
                return;
            }
        }

        Process(_mode);
    }

    private string NameOf(OpenElement element) => _names[NodeKey.Name(_draft[element.Node].Key)];

    private int RestoreCapitals(int name, NodeKind kind, Tag space) =>
        ForeignNames.Find(_names[name], kind, space) is { } restored ? _names.Add(restored) : name;
}
