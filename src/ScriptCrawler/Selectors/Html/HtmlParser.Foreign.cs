using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// SVG and MathML inside HTML.
internal sealed partial class HtmlParser
{
    private const string AnnotationXml = "annotation-xml";
    private const TagTraits Boundary = TagTraits.Special | TagTraits.Scope;

    private bool IsReadAsHtml()
    {
        var current = open.Current;
        if (!IsStart)
        {
            return token == TokenKind.Text && current.Is(TagTraits.HoldsHtml | TagTraits.HoldsMathText);
        }

        return current.Is(TagTraits.HoldsHtml)
            || (current.Is(TagTraits.HoldsMathText) && tag is not (Tag.Mglyph or Tag.Malignmark))
            || (tag == Tag.Svg && current.Is(TagTraits.Special) && NameOf(current) == AnnotationXml);
    }

    private void InForeignContent()
    {
        switch (token)
        {
            case TokenKind.Text or TokenKind.CData:
                InsertText(text, token == TokenKind.Text ? Escaping.Escapable : Escaping.Raw);
                allowsFrameset = allowsFrameset && TextIsBlank();
                break;
            case TokenKind.Comment:
                InsertComment();
                break;
            case TokenKind.StartTag when tag.Is(TagTraits.LeavesForeign) || IsHtmlFont():
            case TokenKind.EndTag when tag is Tag.Br or Tag.P:
                while (open.Current.Is(TagTraits.Foreign) && !open.Current.Is(TagTraits.HoldsHtml | TagTraits.HoldsMathText))
                {
                    open.Pop();
                }

                Process(mode);
                break;
            case TokenKind.StartTag:
                InsertForeignElement(draft[open.Current.Node].Namespace);
                break;
            case TokenKind.EndTag:
                CloseForeignElement();
                break;
        }
    }

    private bool IsHtmlFont() =>
        tag == Tag.Font && (tokenizer.FindAttribute("color") ?? tokenizer.FindAttribute("face") ?? tokenizer.FindAttribute("size")) is not null;

    private void InsertForeignElement(Tag space)
    {
        var element = CreateElement(RestoreCapitals((int)tag, NodeKind.Element, space), space);
        Open(new OpenElement(element, Tag.None, TagTraits.Foreign | ForeignTraits(space)));
        if (tokenizer.IsSelfClosing)
        {
            open.Pop();
        }
    }

    private TagTraits ForeignTraits(Tag space) => (space, tag) switch
    {
        (Tag.Svg, Tag.Foreignobject or Tag.Desc or Tag.Title) => Boundary | TagTraits.HoldsHtml,
        (Tag.Math, Tag.Mi or Tag.Mo or Tag.Mn or Tag.Ms or Tag.Mtext) => Boundary | TagTraits.HoldsMathText,
        (Tag.Math, _) when names[(int)tag] == AnnotationXml => Boundary | (AnnotatesWithHtml() ? TagTraits.HoldsHtml : TagTraits.None),
        _ => TagTraits.None,
    };

    private bool AnnotatesWithHtml() => tokenizer.HasAttribute("encoding", "text/html") || tokenizer.HasAttribute("encoding", "application/xhtml+xml");

    private void CloseForeignElement()
    {
        var name = names[(int)tag];
        for (var index = open.Count - 1; open[index].Is(TagTraits.Foreign); index--)
        {
            budget.Spend(1);
            if (NameOf(open[index]).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                open.PopThrough(index);
                return;
            }
        }

        Process(mode);
    }

    private string NameOf(OpenElement element) => names[NodeKey.Name(draft[element.Node].Key)];

    private int RestoreCapitals(int name, NodeKind kind, Tag space) =>
        ForeignNames.Find(names[name], kind, space) is { } restored ? names.Add(restored) : name;
}
