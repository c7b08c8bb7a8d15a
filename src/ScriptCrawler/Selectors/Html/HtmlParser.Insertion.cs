using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Making nodes and putting them in their place.
internal sealed partial class HtmlParser
{
    // For each name, the last start tag that had such an attribute: finds repeats with no search.
    private int[] _lastTagWithAttribute = new int[KnownNames.Count];
    private int _tagNumber;

    /// <summary>Inserts and opens an element for the current start tag.</summary>
    private int InsertElement()
    {
        var element = CreateElement((int)_tag, Tag.Html);
        Open(new OpenElement(element, _tag, _tag.Traits()));
        return element;
    }

    /// <summary>Inserts and opens an element whose start tag was left out.</summary>
    private int InsertImplied(Tag tag)
    {
        var element = _draft.CreateElement((int)tag, Tag.Html, _draft.AttributeMark);
        Open(new OpenElement(element, tag, tag.Traits()));
        return element;
    }

    private int InsertEmptyElement()
    {
        var element = CreateElement((int)_tag, Tag.Html);
        Place(element);
        return element;
    }

    private void InsertRawTextElement()
    {
        var element = InsertEmptyElement();
        var text = _tokenizer.ReadRawText();
        if (!text.IsEmpty)
        {
            var escaping = _tag.Is(TagTraits.RawText) ? Escaping.Raw : Escaping.Escapable;
            _draft.Append(element, _draft.CreateLeaf(NodeKey.OfText(escaping), text));
        }
    }

    private void InsertText(Slice text, Escaping escaping)
    {
        if (!text.IsEmpty)
        {
            PlaceIn(_open.Current, _draft.CreateLeaf(NodeKey.OfText(escaping), text));
        }
    }

    private void InsertComment()
    {
        var comment = _draft.CreateLeaf(NodeKey.Of(NodeKind.Comment), _text);
        var mode = _open.Current.Is(TagTraits.Foreign) ? InsertionMode.InBody : _mode;
        if (mode is InsertionMode.AfterAfterBody or InsertionMode.AfterAfterFrameset)
        {
            _draft.Append(TreeDraft.Document, comment);
        }
        else if (mode == InsertionMode.AfterBody)
        {
            _draft.Append(_open[0].Node, comment);
        }
        else
        {
            Place(comment);
        }
    }

    private void Open(OpenElement element)
    {
        Place(element.Node);
        _open.Push(element);
    }

    private void Place(int node)
    {
        var current = _open.Current;
        if (_open.Count > PageLimits.BrowserDepth && current.Tag != Tag.Template && !(_isFostering && current.Is(TagTraits.Fosters)))
        {
            _draft.Append(_draft[current.Node].Parent, node);
        }
        else
        {
            PlaceIn(current, node);
        }
    }

    private void PlaceIn(OpenElement parent, int node)
    {
        if (!_isFostering || !parent.Is(TagTraits.Fosters))
        {
            _draft.Append(parent.Node, node);
            return;
        }

        var holder = _open[_open.Nearest(TagTraits.TableScope)];
        if (holder.Tag == Tag.Table)
        {
            _draft.InsertBefore(holder.Node, node);
        }
        else
        {
            _draft.Append(holder.Node, node);
        }
    }

    private int CreateElement(int name, Tag space)
    {
        var mark = _draft.AttributeMark;
        _tagNumber++;
        AddWrittenAttributes(space);
        var element = _draft.CreateElement(name, space, mark);
        if (_form != 0 && !_draft[_form].IsOpen && _tag is Tag.Input or Tag.Select or Tag.Textarea or Tag.Button)
        {
            _strayControls.Add((element, _form));
        }

        return element;
    }

    /// <summary>Gives the html or body element the attributes of a repeated start tag that it lacks.</summary>
    private void MergeAttributes(int element)
    {
        if (_tokenizer.Attributes.IsEmpty)
        {
            return;
        }

        // Each merge stores all the attributes again, so it costs memory as well as time.
        const int StepsPerAttribute = 50;
        var mark = _draft.AttributeMark;
        _tagNumber++;
        foreach (var attribute in _draft.AttributesOf(element).ToArray())
        {
            _budget.Spend(StepsPerAttribute);
            AddAttribute(NodeKey.Name(attribute.Key), attribute.Value);
        }

        AddWrittenAttributes(Tag.Html);
        _draft.ReplaceAttributes(element, mark);
    }

    private void AddWrittenAttributes(Tag space)
    {
        foreach (var attribute in _tokenizer.Attributes)
        {
            var name = _names.AddHtml(_tokenizer.Bytes(attribute.Name));
            AddAttribute(space == Tag.Html ? name : RestoreCapitals(name, NodeKind.Attribute, space), attribute.Value);
        }
    }

    private void AddAttribute(int name, Slice value)
    {
        if (name >= _lastTagWithAttribute.Length)
        {
            Array.Resize(ref _lastTagWithAttribute, name * 2);
        }

        if (_lastTagWithAttribute[name] != _tagNumber)
        {
            _lastTagWithAttribute[name] = _tagNumber;
            _draft.AddAttribute(NodeKey.Of(NodeKind.Attribute, name), value);
        }
    }
}
