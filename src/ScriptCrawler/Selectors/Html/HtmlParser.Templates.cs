using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Templates, whose first tag decides how the rest is read.
internal sealed partial class HtmlParser
{
    private void OpenTemplate()
    {
        InsertElement();
        formatting.AddMarker();
        allowsFrameset = false;
        templateModes.Push(mode = InsertionMode.InTemplate);
    }

    private void CloseTemplate()
    {
        if (open.Close(Tag.Template, TagTraits.None))
        {
            formatting.ClearToMarker();
            templateModes.Pop();
            ResetMode();
        }
    }

    private void InTemplate()
    {
        if (token == TokenKind.Text || tag == Tag.Template || (IsStart && tag.Is(TagTraits.HeadContent)))
        {
            InBody();
        }
        else if (IsStart)
        {
            var mode = tag switch
            {
                Tag.Caption or Tag.Colgroup or Tag.Tbody or Tag.Tfoot or Tag.Thead => InsertionMode.InTable,
                Tag.Col => InsertionMode.InColumnGroup,
                Tag.Tr => InsertionMode.InTableBody,
                Tag.Td or Tag.Th => InsertionMode.InRow,
                _ => InsertionMode.InBody,
            };
            templateModes.Pop();
            templateModes.Push(mode);
            Reprocess(mode);
        }
    }
}
