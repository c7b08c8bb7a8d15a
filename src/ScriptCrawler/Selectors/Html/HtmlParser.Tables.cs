using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Tables: their implied parts, and the content that does not belong in them.
internal sealed partial class HtmlParser
{
    private bool StartsTablePart => IsStart && _tag.Is(TagTraits.TablePart);

    /// <summary>Whether this end tag closes a table or one of its parts that is open.</summary>
    private bool EndsOpenTablePart => IsEnd && (_tag == Tag.Table || _tag.Is(TagTraits.TablePart)) && _open.InScope(_tag, TagTraits.TableScope);

    /// <summary>Whether this is an end tag that means nothing inside a table, unless it closes an open part.</summary>
    private bool IsStrayInTable => IsEnd && (_tag is Tag.Table or Tag.Body or Tag.Html || _tag.Is(TagTraits.TablePart));

    private void OpenTable()
    {
        if (_open.Contains(Tag.P) && !(_isQuirky ??= Quirks.Apply(_tokenizer.Bytes(_doctype))))
        {
            CloseParagraph();
        }

        InsertElement();
        _mode = InsertionMode.InTable;
    }

    private void InTable()
    {
        if (_token == TokenKind.Text && TextIsBlank() && (_open.Current.Is(TagTraits.Fosters) || _open.Current.Tag == Tag.Template))
        {
            InsertText(_text, Escaping.Data);
        }
        else if (StartsTablePart)
        {
            OpenTablePart();
        }
        else if (_tag == Tag.Table)
        {
            CloseTable();
        }
        else if (_tag == Tag.Template || (IsStart && _tag is Tag.Style or Tag.Script))
        {
            InBody();
        }
        else if (IsStart && IsHiddenInput())
        {
            InsertEmptyElement();
        }
        else if (IsStart && _tag == Tag.Form)
        {
            _form = _form == 0 && _templateModes.Count == 0 ? InsertEmptyElement() : _form;
        }
        else if (!IsStrayInTable)
        {
            _isFostering = true;
            InBody();
            _isFostering = false;
        }
    }

    private void OpenTablePart()
    {
        _open.PopTo(Tag.Table, TagTraits.TableScope);
        switch (_tag)
        {
            case Tag.Caption:
                _formatting.AddMarker();
                InsertElement();
                _mode = InsertionMode.InCaption;
                break;
            case Tag.Colgroup:
                InsertElement();
                _mode = InsertionMode.InColumnGroup;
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
                _mode = InsertionMode.InTableBody;
                break;
        }
    }

    private void CloseTable()
    {
        if (_open.Close(Tag.Table, TagTraits.TableScope))
        {
            ResetMode();
            if (IsStart)
            {
                Process(_mode);
            }
        }
    }

    private void InCaption()
    {
        if (StartsTablePart || (IsEnd && _tag is Tag.Caption or Tag.Table))
        {
            if (_open.Close(Tag.Caption, TagTraits.TableScope))
            {
                _formatting.ClearToMarker();
                Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && _tag == Tag.Caption);
            }
        }
        else if (!IsStrayInTable)
        {
            InBody();
        }
    }

    private void InColumnGroup()
    {
        if (InsertLeadingSpace() || (IsEnd && _tag == Tag.Col))
        {
            return;
        }

        if (_tag == Tag.Template || (IsStart && _tag == Tag.Html))
        {
            InBody();
        }
        else if (IsStart && _tag == Tag.Col)
        {
            InsertEmptyElement();
        }
        else if (_open.Current.Tag == Tag.Colgroup)
        {
            _open.Pop();
            Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && _tag == Tag.Colgroup);
        }
    }

    private void InTableBody()
    {
        if (IsStart && _tag is Tag.Tr or Tag.Td or Tag.Th)
        {
            _open.PopTo(Tag.Tbody, TagTraits.TableSection | TagTraits.TableScope);
            _ = _tag == Tag.Tr ? InsertElement() : InsertImplied(Tag.Tr);
            Leave(InsertionMode.InRow, tokenIsUsed: _tag == Tag.Tr);
        }
        else if (StartsTablePart || (IsEnd && _tag == Tag.Table) || EndsOpenTablePart)
        {
            var section = _open.Nearest(TagTraits.TableSection | TagTraits.TableScope);
            if (_open[section].Is(TagTraits.TableSection))
            {
                _open.PopThrough(section);
                Leave(InsertionMode.InTable, tokenIsUsed: IsEnd && _tag != Tag.Table);
            }
        }
        else
        {
            InTable();
        }
    }

    private void InRow()
    {
        if (IsStart && _tag.Is(TagTraits.Cell))
        {
            _open.PopTo(Tag.Tr, TagTraits.TableScope);
            InsertElement();
            _formatting.AddMarker();
            _mode = InsertionMode.InCell;
        }
        else if (StartsTablePart || (IsEnd && _tag == Tag.Table) || EndsOpenTablePart)
        {
            if (_open.Close(Tag.Tr, TagTraits.TableScope))
            {
                Leave(InsertionMode.InTableBody, tokenIsUsed: IsEnd && _tag == Tag.Tr);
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
            _open.PopThrough(_open.Nearest(TagTraits.Cell));
            _formatting.ClearToMarker();
            Leave(InsertionMode.InRow, tokenIsUsed: IsEnd && _tag.Is(TagTraits.Cell));
        }
        else if (!IsStrayInTable)
        {
            InBody();
        }
    }

    /// <summary>Changes mode, and hands the token on if it only implied the change.</summary>
    private void Leave(InsertionMode next, bool tokenIsUsed)
    {
        _mode = next;
        if (!tokenIsUsed)
        {
            Process(next);
        }
    }
}
