using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Tables: their implied parts, and the content that does not belong in them.
internal sealed partial class HtmlParser
{
    private bool StartsTablePart => IsStart && tag.Is(TagTraits.TablePart);

    /// <summary>Whether this end tag closes a table or one of its parts that is open.</summary>
    private bool EndsOpenTablePart => IsEnd && (tag == Tag.Table || tag.Is(TagTraits.TablePart)) && open.InScope(tag, TagTraits.TableScope);

    /// <summary>Whether this is an end tag that means nothing inside a table, unless it closes an open part.</summary>
    private bool IsStrayInTable => IsEnd && (tag is Tag.Table or Tag.Body or Tag.Html || tag.Is(TagTraits.TablePart));

    private void OpenTable()
    {
        if (open.Contains(Tag.P) && !(isQuirky ??= Quirks.Apply(tokenizer.Bytes(doctype))))
        {
            CloseParagraph();
        }

        InsertElement();
        mode = InsertionMode.InTable;
    }

    private void InTable()
    {
        if (token == TokenKind.Text && TextIsBlank() && (open.Current.Is(TagTraits.Fosters) || open.Current.Tag == Tag.Template))
        {
            InsertText(text, Escaping.Data);
        }
        else if (StartsTablePart)
        {
            OpenTablePart();
        }
        else if (tag == Tag.Table)
        {
            CloseTable();
        }
        else if (tag == Tag.Template || (IsStart && tag is Tag.Style or Tag.Script))
        {
            InBody();
        }
        else if (IsStart && IsHiddenInput())
        {
            InsertEmptyElement();
        }
        else if (IsStart && tag == Tag.Form)
        {
            form = form == 0 && templateModes.Count == 0 ? InsertEmptyElement() : form;
        }
        else if (!IsStrayInTable)
        {
            isFostering = true;
            InBody();
            isFostering = false;
        }
    }

    private void OpenTablePart()
    {
        open.PopTo(Tag.Table, TagTraits.TableScope);
        switch (tag)
        {
            case Tag.Caption:
                formatting.AddMarker();
                InsertElement();
                mode = InsertionMode.InCaption;
                break;
            case Tag.Colgroup:
                InsertElement();
                mode = InsertionMode.InColumnGroup;
                break;
            case Tag.Col:
                InsertImplied(Tag.Colgroup);
                Reprocess(InsertionMode.InColumnGroup);
                break;
            case Tag.Tr or Tag.Td or Tag.Th:
                InsertImplied(Tag.Tbody);
                Reprocess(InsertionMode.InTableBody);
                break;
            default:
                InsertElement();
                mode = InsertionMode.InTableBody;
                break;
        }
    }

    private void CloseTable()
    {
        if (open.Close(Tag.Table, TagTraits.TableScope))
        {
            ResetMode();
            if (IsStart)
            {
                Process(mode);
            }
        }
    }

    private void InCaption()
    {
        if (StartsTablePart || (IsEnd && tag is Tag.Caption or Tag.Table))
        {
            if (open.Close(Tag.Caption, TagTraits.TableScope))
            {
                formatting.ClearToMarker();
                Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && tag == Tag.Caption);
            }
        }
        else if (!IsStrayInTable)
        {
            InBody();
        }
    }

    private void InColumnGroup()
    {
        if (InsertLeadingSpace() || (IsEnd && tag == Tag.Col))
        {
            return;
        }

        if (tag == Tag.Template || (IsStart && tag == Tag.Html))
        {
            InBody();
        }
        else if (IsStart && tag == Tag.Col)
        {
            InsertEmptyElement();
        }
        else if (open.Current.Tag == Tag.Colgroup)
        {
            open.Pop();
            Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && tag == Tag.Colgroup);
        }
    }

    private void InTableBody()
    {
        if (IsStart && tag is Tag.Tr or Tag.Td or Tag.Th)
        {
            open.PopTo(Tag.Tbody, TagTraits.TableSection | TagTraits.TableScope);
            _ = tag == Tag.Tr ? InsertElement() : InsertImplied(Tag.Tr);
            Leave(InsertionMode.InRow, tokenIsUsed: tag == Tag.Tr);
        }
        else if (StartsTablePart || (IsEnd && tag == Tag.Table) || EndsOpenTablePart)
        {
            var section = open.Nearest(TagTraits.TableSection | TagTraits.TableScope);
            if (open[section].Is(TagTraits.TableSection))
            {
                open.PopThrough(section);
                Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && tag != Tag.Table);
            }
        }
        else
        {
            InTable();
        }
    }

    private void InRow()
    {
        if (IsStart && tag.Is(TagTraits.Cell))
        {
            open.PopTo(Tag.Tr, TagTraits.TableScope);
            InsertElement();
            formatting.AddMarker();
            mode = InsertionMode.InCell;
        }
        else if (StartsTablePart || (IsEnd && tag == Tag.Table) || EndsOpenTablePart)
        {
            if (open.Close(Tag.Tr, TagTraits.TableScope))
            {
                Leave(InsertionMode.InTableBody, tokenIsUsed: IsEnd && tag == Tag.Tr);
            }
        }
        else
        {
            InTable();
        }
    }

    private void InCell()
    {
        if (StartsTablePart || EndsOpenTablePart)
        {
            open.PopThrough(open.Nearest(TagTraits.Cell));
            formatting.ClearToMarker();
            Leave(InsertionMode.InRow, tokenIsUsed: IsEnd && tag.Is(TagTraits.Cell));
        }
        else if (!IsStrayInTable)
        {
            InBody();
        }
    }

    /// <summary>Changes mode, and hands the token on if it only implied the change.</summary>
    private void Leave(InsertionMode next, bool tokenIsUsed)
    {
        mode = next;
        if (!tokenIsUsed)
        {
            Process(next);
        }
    }
}
