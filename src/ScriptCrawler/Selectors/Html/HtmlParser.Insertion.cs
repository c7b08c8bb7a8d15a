using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Making nodes and putting them in their place.
internal sealed partial class HtmlParser
{
    // For each name, the last start tag that had such an attribute: finds repeats with no search.
    private int[] lastTagWithAttribute = new int[KnownNames.Count];
    private int tagNumber;

    /// <summary>Inserts and opens an element for the current start tag.</summary>
    private int InsertElement()
    {
        var element = CreateElement((int)tag, Tag.Html);
        Open(new OpenElement(element, tag, tag.Traits()));
        return element;
    }

    /// <summary>Inserts and opens an element whose start tag was left out.</summary>
    private int InsertImplied(Tag tag)
    {
        var element = draft.CreateElement((int)tag, Tag.Html, draft.AttributeMark);
        Open(new OpenElement(element, tag, tag.Traits()));
        return element;
    }

    private int InsertEmptyElement()
    {
        var element = CreateElement((int)tag, Tag.Html);
        Place(element);
        return element;
    }

    private void InsertRawTextElement()
    {
        var element = InsertEmptyElement();
        var text = tokenizer.ReadRawText();
        if (!text.IsEmpty)
        {
            var escaping = tag.Is(TagTraits.RawText) ? Escaping.Raw : Escaping.Escapable;
            draft.Append(element, draft.CreateLeaf(NodeKey.OfText(escaping), text));
        }
    }

    private void InsertText(Slice text, Escaping escaping)
    {
        if (!text.IsEmpty)
        {
            PlaceIn(open.Current, draft.CreateLeaf(NodeKey.OfText(escaping), text));
        }
    }

    private void InsertComment()
    {
        var comment = draft.CreateLeaf(NodeKey.Of(NodeKind.Comment), text);
        var mode = open.Current.Is(TagTraits.Foreign) ? InsertionMode.InBody : this.mode;
        if (mode is InsertionMode.AfterAfterBody or InsertionMode.AfterAfterFrameset)
        {
            draft.Append(TreeDraft.Document, comment);
        }
        else if (mode == InsertionMode.AfterBody)
        {
            draft.Append(open[0].Node, comment);
        }
        else
        {
            Place(comment);
        }
    }

    private void Open(OpenElement element)
    {
        Place(element.Node);
        open.Push(element);
    }

    private void Place(int node)
    {
        var current = open.Current;
        if (open.Count > PageLimits.BrowserDepth && current.Tag != Tag.Template && !(isFostering && current.Is(TagTraits.Fosters)))
        {
            draft.Append(draft[current.Node].Parent, node);
        }
        else
        {
            PlaceIn(current, node);
        }
    }

    private void PlaceIn(OpenElement parent, int node)
    {
        if (!isFostering || !parent.Is(TagTraits.Fosters))
        {
            draft.Append(parent.Node, node);
            return;
        }

        var holder = open[open.Nearest(TagTraits.TableScope)];
        if (holder.Tag == Tag.Table)
        {
            draft.InsertBefore(holder.Node, node);
        }
        else
        {
            draft.Append(holder.Node, node);
        }
    }

    private int CreateElement(int name, Tag space)
    {
        var mark = draft.AttributeMark;
        tagNumber++;
        AddWrittenAttributes(space);
        var element = draft.CreateElement(name, space, mark);
        if (form != 0 && !draft[form].IsOpen && tag is Tag.Input or Tag.Select or Tag.Textarea or Tag.Button)
        {
            strayControls.Add((element, form));
        }

        return element;
    }

    /// <summary>Gives the html or body element the attributes of a repeated start tag that it lacks.</summary>
    private void MergeAttributes(int element)
    {
        if (tokenizer.Attributes.IsEmpty)
        {
            return;
        }

        // Each merge stores all the attributes again, so it costs memory as well as time.
        const int StepsPerAttribute = 50;
        var mark = draft.AttributeMark;
        tagNumber++;
        foreach (var attribute in draft.AttributesOf(element).ToArray())
        {
            budget.Spend(StepsPerAttribute);
            AddAttribute(NodeKey.Name(attribute.Key), attribute.Value);
        }

        AddWrittenAttributes(Tag.Html);
        draft.ReplaceAttributes(element, mark);
    }

    private void AddWrittenAttributes(Tag space)
    {
        foreach (var attribute in tokenizer.Attributes)
        {
            var name = names.AddHtml(tokenizer.Bytes(attribute.Name));
            AddAttribute(space == Tag.Html ? name : RestoreCapitals(name, NodeKind.Attribute, space), attribute.Value);
        }
    }

    private void AddAttribute(int name, Slice value)
    {
        if (name >= lastTagWithAttribute.Length)
        {
            Array.Resize(ref lastTagWithAttribute, name * 2);
        }

        if (lastTagWithAttribute[name] != tagNumber)
        {
            lastTagWithAttribute[name] = tagNumber;
            draft.AddAttribute(NodeKey.Of(NodeKind.Attribute, name), value);
        }
    }
}
