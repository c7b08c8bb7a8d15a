using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Text and start tags in the body.
internal sealed partial class HtmlParser
{
    private void InBody()
    {
        if (IsStart)
        {
            StartTagInBody();
        }
        else if (IsEnd)
        {
            EndTagInBody();
        }
        else
        {
            ReopenFormatting();
            InsertText(text, Escaping.Data);
            allowsFrameset = allowsFrameset && TextIsBlank();
        }
    }

    private void StartTagInBody()
    {
        var traits = tag.Traits();
        if ((traits & TagTraits.Formatting) != 0)
        {
            OpenFormatting();
        }
        else if ((traits & TagTraits.HeadContent) != 0)
        {
            InsertHeadContent();
        }
        else if ((traits & TagTraits.TablePart) != 0)
        {
            // Outside a table, the tags of its parts mean nothing.
        }
        else if ((traits & (TagTraits.Container | TagTraits.Heading)) != 0 || tag == Tag.P)
        {
            CloseParagraph();
            if ((traits & open.Current.Traits & TagTraits.Heading) != 0)
            {
                open.Pop();
            }

            InsertElement();
        }
        else if ((traits & (TagTraits.Void | TagTraits.RawText | TagTraits.EscapableText)) != 0 || tag == Tag.Image)
        {
            StartLeaf();
        }
        else if ((traits & (TagTraits.Special | TagTraits.ImpliedEnd)) != 0)
        {
            StartSpecial();
        }
        else
        {
            StartOrdinary();
        }
    }

    private void StartOrdinary()
    {
        ReopenFormatting();
        if (tag is Tag.Svg or Tag.Math)
        {
            InsertForeignElement(tag);
        }
        else
        {
            InsertElement();
        }
    }

    /// <summary>Elements that cannot hold others.</summary>
    private void StartLeaf()
    {
        tag = tag == Tag.Image ? Tag.Img : tag;
        switch (tag)
        {
            case Tag.Frame:
                return;
            case Tag.Hr:
                CloseParagraph();
                if (open.InScope(Tag.Select))
                {
                    open.PopImplied();
                }

                break;
            case Tag.Plaintext:
                CloseParagraph();
                InsertElement();
                if (tokenizer.ReadRawText() is { IsEmpty: false } rest)
                {
                    ReopenFormatting();
                    InsertText(rest, Escaping.Raw);
                }

                return;
            case Tag.Xmp:
                CloseParagraph();
                ReopenFormatting();
                break;
            case Tag.Textarea:
                tokenizer.SkipLineBreak();
                break;
            case Tag.Input:
                open.Close(Tag.Select);
                ReopenFormatting();
                break;
            case Tag.Area or Tag.Br or Tag.Embed or Tag.Img or Tag.Keygen or Tag.Wbr:
                ReopenFormatting();
                break;
        }

        allowsFrameset = allowsFrameset && (tag is Tag.Param or Tag.Source or Tag.Track or Tag.Noembed || IsHiddenInput());
        InsertHeadContent();
    }

    private bool IsHiddenInput() => tag == Tag.Input && tokenizer.HasAttribute("type", "hidden");

    private void StartSpecial()
    {
        switch (tag)
        {
            case Tag.Li or Tag.Dd or Tag.Dt:
                CloseListItem();
                CloseParagraph();
                InsertElement();
                break;
            case Tag.Pre or Tag.Listing:
                CloseParagraph();
                InsertElement();
                tokenizer.SkipLineBreak();
                break;
            case Tag.Table:
                OpenTable();
                break;
            case Tag.Button:
                open.Close(Tag.Button);
                StartOrdinary();
                break;
            case Tag.Select:
                if (!open.Close(Tag.Select))
                {
                    StartOrdinary();
                }

                break;
            case Tag.Applet or Tag.Marquee or Tag.Object:
                StartOrdinary();
                formatting.AddMarker();
                break;
            default:
                StartUnseen();
                return;
        }

        allowsFrameset = false;
    }

    /// <summary>The special elements that show nothing by themselves, so that a frameset may still replace the body.</summary>
    private void StartUnseen()
    {
        var inTemplate = templateModes.Count > 0;
        switch (tag)
        {
            case Tag.Form when this.form == 0 || inTemplate:
                CloseParagraph();
                var form = InsertElement();
                this.form = inTemplate ? this.form : form;
                break;
            case Tag.Option or Tag.Optgroup:
                CloseOption();
                StartOrdinary();
                break;
            case Tag.Rb or Tag.Rtc or Tag.Rp or Tag.Rt:
                if (open.InScope(Tag.Ruby))
                {
                    open.PopImplied(except: tag is Tag.Rp or Tag.Rt ? Tag.Rtc : Tag.None);
                }

                InsertElement();
                break;
            case Tag.Noscript:
                StartOrdinary();
                break;
            case Tag.Html when !inTemplate:
                MergeAttributes(open[0].Node);
                break;
            case Tag.Body when !inTemplate:
                MergeAttributes(open[1].Node);
                allowsFrameset = false;
                break;
            case Tag.Frameset when allowsFrameset && !inTemplate:
                draft.Detach(open[1].Node);
                open.PopThrough(1);
                InsertElement();
                mode = InsertionMode.InFrameset;
                break;
        }
    }

    private bool CloseParagraph() => open.Close(Tag.P, TagTraits.Scope | TagTraits.ButtonScope);

    private void CloseOption()
    {
        if (open.InScope(Tag.Select))
        {
            open.PopImplied(except: tag == Tag.Option ? Tag.Optgroup : Tag.None);
        }
        else if (open.Current.Tag == Tag.Option)
        {
            open.Pop();
        }
    }

    private void CloseListItem()
    {
        var (item, otherItem) = tag == Tag.Li ? (Tag.Li, Tag.Li) : (Tag.Dd, Tag.Dt);
        if (!open.Contains(item) && !open.Contains(otherItem))
        {
            return;
        }

        var index = open.Count;
        do
        {
            budget.Spend(1);
            index = open.Nearest(TagTraits.Special, below: index);
        }
        while (open[index].Tag is Tag.Address or Tag.Div or Tag.P);
        if (open[index].Tag == item || open[index].Tag == otherItem)
        {
            open.PopThrough(index);
        }
    }
}
