using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// From the start of the page to the start of its body.
internal sealed partial class HtmlParser
{
    /// <summary>Whether this is one of the end tags that, before the body, imply all that is missing. Others are ignored.</summary>
    private bool EndImpliesBody => _tag is Tag.Body or Tag.Html or Tag.Br;

    // Also the two modes before it, which differ only in what is still missing.
    private void BeforeHead()
    {
        if (_token == TokenKind.Text)
        {
            TakeLeadingSpace();
            if (_text.IsEmpty)
            {
                return;
            }
        }

        if (_mode == InsertionMode.Initial)
        {
            _mode = InsertionMode.BeforeHtml;
        }

        if (_token == TokenKind.Doctype)
        {
            _doctype = _text;
            return;
        }

        if (IsEnd && !EndImpliesBody && _tag != Tag.Head)
        {
            return;
        }

        if (_mode == InsertionMode.BeforeHtml)
        {
            InsertImplied(Tag.Html);
            _mode = InsertionMode.BeforeHead;
        }

        if (IsStart && _tag == Tag.Html)
        {
            InBody();
        }
        else if (IsStart && _tag == Tag.Head)
        {
            _head = InsertElement();
            _mode = InsertionMode.InHead;
        }
        else
        {
            _head = InsertImplied(Tag.Head);
            Reprocess(InsertionMode.InHead);
        }
    }

    private void InHead()
    {
        if (InsertLeadingSpace() || (IsStart && _tag == Tag.Head))
        {
            return;
        }

        if (_tag == Tag.Template || (IsStart && (_tag == Tag.Html || _tag.Is(TagTraits.HeadContent))))
        {
            InBody();
        }
        else if (IsStart && _tag == Tag.Noscript)
        {
            InsertElement();
            _mode = InsertionMode.InHeadNoscript;
        }
        else if (IsEnd && _tag == Tag.Head)
        {
            _open.Pop();
            _mode = InsertionMode.AfterHead;
        }
        else if (!IsEnd || EndImpliesBody)
        {
            _open.Pop();
            Reprocess(InsertionMode.AfterHead);
        }
    }

    private void InsertHeadContent()
    {
        if (_tag == Tag.Template)
        {
            OpenTemplate();
        }
        else if (_tag.Is(TagTraits.Void))
        {
            InsertEmptyElement();
        }
        else
        {
            InsertRawTextElement();
        }
    }

    private void InHeadNoscript()
    {
        if (InsertLeadingSpace() || (IsStart && _tag is Tag.Head or Tag.Noscript))
        {
            return;
        }

        if (IsStart && _tag is Tag.Html or Tag.Basefont or Tag.Bgsound or Tag.Link or Tag.Meta or Tag.Noframes or Tag.Style)
        {
            InBody();
        }
        else if (IsStart && _tag is Tag.Img or Tag.Iframe)
        {
            // With scripting off, the standard lets a tracking pixel end the head. In the browser that XPaths are copied from, it does not.
            InsertHeadContent();
        }
        else if (IsEnd && _tag == Tag.Noscript)
        {
            _open.Pop();
            _mode = InsertionMode.InHead;
        }
        else if (!IsEnd || _tag == Tag.Br)
        {
            _open.Pop();
            Reprocess(InsertionMode.InHead);
        }
    }

    private void AfterHead()
    {
        if (InsertLeadingSpace() || (IsStart && _tag == Tag.Head) || (IsEnd && !EndImpliesBody))
        {
            return;
        }

        if (IsStart && _tag == Tag.Html)
        {
            InBody();
        }
        else if (IsStart && _tag.Is(TagTraits.HeadContent))
        {
            _open.Push(new OpenElement(_head, Tag.Head, Tag.Head.Traits()));
            InsertHeadContent();
            _open.RemoveAt(_open.IndexOf(_head));
        }
        else if (IsStart && _tag is Tag.Body or Tag.Frameset)
        {
            InsertElement();
            (_hasBody, _allowsFrameset) = (true, false);
            _mode = _tag == Tag.Body ? InsertionMode.InBody : InsertionMode.InFrameset;
        }
        else
        {
            InsertImplied(Tag.Body);
            (_hasBody, _allowsFrameset) = (true, true);
            Reprocess(InsertionMode.InBody);
        }
    }

    /// <summary>Every page has html, head and body, however early it ends.</summary>
    private void AddMissingSkeleton()
    {
        if (_hasBody)
        {
            return;
        }

        if (_open.Count == 0)
        {
            InsertImplied(Tag.Html);
        }

        if (_head == 0)
        {
            InsertImplied(Tag.Head);
        }

        _open.PopThrough(1);
        InsertImplied(Tag.Body);
    }
}
