using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// End tags in the body, and what follows the body.
internal sealed partial class HtmlParser
{
    private void EndTagInBody()
    {
        switch (_tag)
        {
            case var _ when _tag.Is(TagTraits.Formatting):
                CloseFormatting();
                break;
            case var _ when _tag.Is(TagTraits.Container):
            case Tag.Button or Tag.Listing or Tag.Pre or Tag.Select or Tag.Dd or Tag.Dt:
                _open.Close(_tag);
                break;
            case Tag.P:
                if (!CloseParagraph())
                {
                    InsertImplied(Tag.P);
                    _open.Pop();
                }

                break;
            case Tag.Li:
                _open.Close(Tag.Li, TagTraits.Scope | TagTraits.ListScope);
                break;
            case >= Tag.H1 and <= Tag.H6:
                CloseHeading();
                break;
            case Tag.Applet or Tag.Marquee or Tag.Object:
                if (_open.Close(_tag))
                {
                    _formatting.ClearToMarker();
                }

                break;
            case Tag.Br:
                ReopenFormatting();
                InsertImplied(Tag.Br);
                _open.Pop();
                _allowsFrameset = false;
                break;
            case Tag.Form:
                CloseForm();
                break;
            case Tag.Template:
                CloseTemplate();
                break;
            case Tag.Body or Tag.Html:
                if (_open.InScope(Tag.Body))
                {
                    _mode = _tag == Tag.Body ? InsertionMode.AfterBody : InsertionMode.AfterAfterBody;
                }

                break;
            default:
                _open.Close(_tag, TagTraits.Special);
                break;
        }
    }

    private void CloseHeading()
    {
        var index = _open.Nearest(TagTraits.Heading | TagTraits.Scope);
        if (_open[index].Is(TagTraits.Heading))
        {
            _open.PopThrough(index);
        }
    }

    private void CloseForm()
    {
        if (_templateModes.Count > 0)
        {
            _open.Close(Tag.Form);
            return;
        }

        var form = _form;
        _form = 0;
        if (_draft[form].IsOpen && _open.IndexOf(form) > _open.Nearest(TagTraits.Scope))
        {
            _open.PopImplied();
            _open.RemoveAt(_open.IndexOf(form));
        }
    }

    // Also the mode after it: they differ only in where a comment goes.
    private void AfterBody()
    {
        if ((_token == TokenKind.Text && TextIsBlank()) || (IsStart && _tag == Tag.Html))
        {
            InBody();
        }
        else
        {
            Reprocess(InsertionMode.InBody);
        }
    }

    // Also the two modes after it.
    private void InFrameset()
    {
        var isInside = _mode == InsertionMode.InFrameset;
        switch (_token, _tag)
        {
            case (TokenKind.Text, _):
                while (!InsertLeadingSpace())
                {
                    _text = _text.Skip(1);
                }

                break;
            case (TokenKind.StartTag, Tag.Html or Tag.Noframes):
                InBody();
                break;
            case (TokenKind.StartTag, Tag.Frameset) when isInside:
                InsertElement();
                break;
            case (TokenKind.StartTag, Tag.Frame) when isInside:
                InsertEmptyElement();
                break;
            case (TokenKind.EndTag, Tag.Frameset) when isInside:
                _open.Pop();
                _mode = _open.Current.Tag == Tag.Frameset ? _mode : InsertionMode.AfterFrameset;
                break;
            case (TokenKind.EndTag, Tag.Html) when !isInside:
                _mode = InsertionMode.AfterAfterFrameset;
                break;
        }
    }
}
