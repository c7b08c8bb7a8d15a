using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Templates, whose first tag decides how the rest is read.
internal sealed partial class HtmlParser
{
    private void OpenTemplate()
    {
        InsertElement();
        _formatting.AddMarker();
        _allowsFrameset = false;
        _templateModes.Push(_mode = InsertionMode.InTemplate);
    }

    private void CloseTemplate()
    {
        if (_open.Close(Tag.Template, TagTraits.None))
        {
            _formatting.ClearToMarker();
            _templateModes.Pop();
            ResetMode();
        }
    }

    private void InTemplate()
    {
        if (_token == TokenKind.Text || _tag == Tag.Template || (IsStart && _tag.Is(TagTraits.HeadContent)))
        {
            InBody();
        }
        else if (IsStart)
        {
            var mode = _tag switch
            {
                Tag.Caption or Tag.Colgroup or Tag.Tbody or Tag.Tfoot or Tag.Thead => InsertionMode.InTable,
                Tag.Col => InsertionMode.InColumnGroup,
                Tag.Tr => InsertionMode.InTableBody,
                Tag.Td or Tag.Th => InsertionMode.InRow,
                _ => InsertionMode.InBody,
            };
            _templateModes.Pop();
            _templateModes.Push(mode);
            Reprocess(mode);
        }
    }
}
