using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// End tags in the body, and what follows the body.
internal sealed partial class HtmlParser
{
    private void EndTagInBody()
    {
        switch (tag)
        {
            case var _ when tag.Is(TagTraits.Formatting):
                CloseFormatting();
                break;
            case var _ when tag.Is(TagTraits.Container):
            case Tag.Button or Tag.Listing or Tag.Pre or Tag.Select or Tag.Dd or Tag.Dt:
                open.Close(tag);
                break;
            case Tag.P:
                if (!CloseParagraph())
                {
                    InsertImplied(Tag.P);
                    open.Pop();
                }

                break;
            case Tag.Li:
                open.Close(Tag.Li, TagTraits.Scope | TagTraits.ListScope);
                break;
            case >= Tag.H1 and <= Tag.H6:
                CloseHeading();
                break;
            case Tag.Applet or Tag.Marquee or Tag.Object:
                if (open.Close(tag))
                {
                    formatting.ClearToMarker();
                }

                break;
            case Tag.Br:
                ReopenFormatting();
                InsertImplied(Tag.Br);
                open.Pop();
                allowsFrameset = false;
                break;
            case Tag.Form:
                CloseForm();
                break;
            case Tag.Template:
                CloseTemplate();
                break;
            case Tag.Body or Tag.Html:
                if (open.InScope(Tag.Body))
                {
                    mode = tag == Tag.Body ? InsertionMode.AfterBody : InsertionMode.AfterAfterBody;
                }

                break;
            default:
                open.Close(tag, TagTraits.Special);
                break;
        }
    }

    private void CloseHeading()
    {
        var index = open.Nearest(TagTraits.Heading | TagTraits.Scope);
        if (open[index].Is(TagTraits.Heading))
        {
            open.PopThrough(index);
        }
    }

    private void CloseForm()
    {
        if (templateModes.Count > 0)
        {
            open.Close(Tag.Form);
            return;
        }

        var form = this.form;
        this.form = 0;
        if (draft[form].IsOpen && open.IndexOf(form) > open.Nearest(TagTraits.Scope))
        {
            open.PopImplied();
            open.RemoveAt(open.IndexOf(form));
        }
    }

    // Also the mode after it: they differ only in where a comment goes.
    private void AfterBody()
    {
        if ((token == TokenKind.Text && TextIsBlank()) || (IsStart && tag == Tag.Html))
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
        var isInside = mode == InsertionMode.InFrameset;
        switch (token, tag)
        {
            case (TokenKind.Text, _):
                while (!InsertLeadingSpace())
                {
                    text = text.Skip(1);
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
                open.Pop();
                mode = open.Current.Tag == Tag.Frameset ? mode : InsertionMode.AfterFrameset;
                break;
            case (TokenKind.EndTag, Tag.Html) when !isInside:
                mode = InsertionMode.AfterAfterFrameset;
                break;
        }
    }
}
