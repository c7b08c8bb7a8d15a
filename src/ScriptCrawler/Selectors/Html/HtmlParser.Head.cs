using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// From the start of the page to the start of its body.
internal sealed partial class HtmlParser
{
    /// <summary>Whether this is one of the end tags that, before the body, imply all that is missing. Others are ignored.</summary>
    private bool EndImpliesBody => tag is Tag.Body or Tag.Html or Tag.Br;

    // Also the two modes before it, which differ only in what is still missing.
    private void BeforeHead()
    {
        if (token == TokenKind.Text)
        {
            TakeLeadingSpace();
            if (text.IsEmpty)
            {
                return;
            }
        }

        if (mode == InsertionMode.Initial)
        {
            mode = InsertionMode.BeforeHtml;
        }

        if (token == TokenKind.Doctype)
        {
            doctype = text;
            return;
        }

        if (IsEnd && !EndImpliesBody && tag != Tag.Head)
        {
            return;
        }

        if (mode == InsertionMode.BeforeHtml)
        {
            InsertImplied(Tag.Html);
            mode = InsertionMode.BeforeHead;
        }

        if (IsStart && tag == Tag.Html)
        {
            InBody();
        }
        else if (IsStart && tag == Tag.Head)
        {
            head = InsertElement();
            mode = InsertionMode.InHead;
        }
        else
        {
            head = InsertImplied(Tag.Head);
            Reprocess(InsertionMode.InHead);
        }
    }

    private void InHead()
    {
        if (InsertLeadingSpace() || (IsStart && tag == Tag.Head))
        {
            return;
        }

        if (tag == Tag.Template || (IsStart && (tag == Tag.Html || tag.Is(TagTraits.HeadContent))))
        {
            InBody();
        }
        else if (IsStart && tag == Tag.Noscript)
        {
            InsertElement();
            mode = InsertionMode.InHeadNoscript;
        }
        else if (IsEnd && tag == Tag.Head)
        {
            open.Pop();
            mode = InsertionMode.AfterHead;
        }
        else if (!IsEnd || EndImpliesBody)
        {
            open.Pop();
            Reprocess(InsertionMode.AfterHead);
        }
    }

    private void InsertHeadContent()
    {
        if (tag == Tag.Template)
        {
            OpenTemplate();
        }
        else if (tag.Is(TagTraits.Void))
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
        if (InsertLeadingSpace() || (IsStart && tag is Tag.Head or Tag.Noscript))
        {
            return;
        }

        if (IsStart && tag is Tag.Html or Tag.Basefont or Tag.Bgsound or Tag.Link or Tag.Meta or Tag.Noframes or Tag.Style)
        {
            InBody();
        }
        else if (IsStart && tag is Tag.Img or Tag.Iframe)
        {
            // With scripting off, the standard lets a tracking pixel end the head. In the browser that XPaths are copied from, it does not.
            InsertHeadContent();
        }
        else if (IsEnd && tag == Tag.Noscript)
        {
            open.Pop();
            mode = InsertionMode.InHead;
        }
        else if (!IsEnd || tag == Tag.Br)
        {
            open.Pop();
            Reprocess(InsertionMode.InHead);
        }
    }

    private void AfterHead()
    {
        if (InsertLeadingSpace() || (IsStart && tag == Tag.Head) || (IsEnd && !EndImpliesBody))
        {
            return;
        }

        if (IsStart && tag == Tag.Html)
        {
            InBody();
        }
        else if (IsStart && tag.Is(TagTraits.HeadContent))
        {
            open.Push(new OpenElement(head, Tag.Head, Tag.Head.Traits()));
            InsertHeadContent();
            open.RemoveAt(open.IndexOf(head));
        }
        else if (IsStart && tag is Tag.Body or Tag.Frameset)
        {
            InsertElement();
            (hasBody, allowsFrameset) = (true, false);
            mode = tag == Tag.Body ? InsertionMode.InBody : InsertionMode.InFrameset;
        }
        else
        {
            InsertImplied(Tag.Body);
            (hasBody, allowsFrameset) = (true, true);
            Reprocess(InsertionMode.InBody);
        }
    }

    /// <summary>Every page has html, head and body, however early it ends.</summary>
    private void AddMissingSkeleton()
    {
        if (hasBody)
        {
            return;
        }

        if (open.Count == 0)
        {
            InsertImplied(Tag.Html);
        }

        if (head == 0)
        {
            InsertImplied(Tag.Head);
        }

        open.PopThrough(1);
        InsertImplied(Tag.Body);
    }
}
