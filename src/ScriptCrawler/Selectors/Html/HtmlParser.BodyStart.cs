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
            InsertText(_text, Escaping.Data);
            _allowsFrameset = _allowsFrameset && TextIsBlank();
        }
    }

    private void StartTagInBody()
    {
        var traits = _tag.Traits();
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
        else if ((traits & (TagTraits.Container | TagTraits.Heading)) != 0 || _tag == Tag.P)
        {
            CloseParagraph();
            if ((traits & _open.Current.Traits & TagTraits.Heading) != 0)
            {
                _open.Pop();
            }

            InsertElement();
        }
        else if ((traits & (TagTraits.Void | TagTraits.RawText | TagTraits.EscapableText)) != 0 || _tag == Tag.Image)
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
        if (_tag is Tag.Svg or Tag.Math)
        {
            InsertForeignElement(_tag);
        }
        else
        {
            InsertElement();
        }
    }

    /// <summary>Elements that cannot hold others.</summary>
    private void StartLeaf()
    {
        _tag = _tag == Tag.Image ? Tag.Img : _tag;
        switch (_tag)
        {
            case Tag.Frame:
                return;
            case Tag.Hr:
                CloseParagraph();
                if (_open.InScope(Tag.Select))
                {
                    _open.PopImplied();
                }

                break;
            case Tag.Plaintext:
                CloseParagraph();
                break;
            case Tag.Xmp:
                CloseParagraph();
                ReopenFormatting();
                break;
            case Tag.Textarea:
                _tokenizer.SkipLineBreak();
                break;
            case Tag.Input:
                _open.Close(Tag.Select);
                ReopenFormatting();
                break;
            case Tag.Area or Tag.Br or Tag.Embed or Tag.Img or Tag.Keygen or Tag.Wbr:
                ReopenFormatting();
                break;
        }

        _allowsFrameset = _allowsFrameset && (_tag is Tag.Param or Tag.Source or Tag.Track or Tag.Noembed || IsHiddenInput());
        InsertHeadContent();
    }

    private bool IsHiddenInput() => _tag == Tag.Input && _tokenizer.HasAttribute("type", "hidden");

    private void StartSpecial()
    {
        switch (_tag)
        {
            case Tag.Li or Tag.Dd or Tag.Dt:
                CloseListItem();
                CloseParagraph();
                InsertElement();
                break;
            case Tag.Pre or Tag.Listing:
                CloseParagraph();
                InsertElement();
                _tokenizer.SkipLineBreak();
                break;
            case Tag.Table:
                OpenTable();
                break;
            case Tag.Button:
                _open.Close(Tag.Button);
                StartOrdinary();
                break;
            case Tag.Select:
                if (!_open.Close(Tag.Select))
                {
                    StartOrdinary();
                }

                break;
            case Tag.Applet or Tag.Marquee or Tag.Object:
                StartOrdinary();
                _formatting.AddMarker();
                break;
            default:
                StartUnseen();
                return;
        }

        _allowsFrameset = false;
    }

    /// <summary>The special elements that show nothing by themselves, so that a frameset may still replace the body.</summary>
    private void StartUnseen()
    {
        var inTemplate = _templateModes.Count > 0;
        switch (_tag)
        {
            case Tag.Form when _form == 0 || inTemplate:
                CloseParagraph();
                var form = InsertElement();
                _form = inTemplate ? _form : form;
                break;
            case Tag.Option or Tag.Optgroup:
                CloseOption();
                StartOrdinary();
                break;
            case Tag.Rb or Tag.Rtc or Tag.Rp or Tag.Rt:
                if (_open.InScope(Tag.Ruby))
                {
                    _open.PopImplied(except: _tag is Tag.Rp or Tag.Rt ? Tag.Rtc : Tag.None);
                }

                InsertElement();
                break;
            case Tag.Noscript:
                StartOrdinary();
                break;
            case Tag.Html when !inTemplate:
                MergeAttributes(_open[0].Node);
                break;
            case Tag.Body when !inTemplate:
                MergeAttributes(_open[1].Node);
                _allowsFrameset = false;
                break;
            case Tag.Frameset when _allowsFrameset && !inTemplate:
                _draft.Detach(_open[1].Node);
                _open.PopThrough(1);
                InsertElement();
                _mode = InsertionMode.InFrameset;
                break;
        }
    }

    private bool CloseParagraph() => _open.Close(Tag.P, TagTraits.Scope | TagTraits.ButtonScope);

    private void CloseOption()
    {
        if (_open.InScope(Tag.Select))
        {
            _open.PopImplied(except: _tag == Tag.Option ? Tag.Optgroup : Tag.None);
        }
        else if (_open.Current.Tag == Tag.Option)
        {
            _open.Pop();
        }
    }

    private void CloseListItem()
    {
        var (item, otherItem) = _tag == Tag.Li ? (Tag.Li, Tag.Li) : (Tag.Dd, Tag.Dt);
        if (!_open.Contains(item) && !_open.Contains(otherItem))
        {
            return;
        }

        var index = _open.Count;
        do
        {
            _budget.Spend(1);
            index = _open.Nearest(TagTraits.Special, below: index);
        }
        while (_open[index].Tag is Tag.Address or Tag.Div or Tag.P);
        if (_open[index].Tag == item || _open[index].Tag == otherItem)
        {
            _open.PopThrough(index);
        }
    }
}
