using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Formatting elements, which may overlap blocks and each other.
internal sealed partial class HtmlParser
{
    private const int AdoptionRounds = 8;
    private const int MostCopiesInRound = 3;

    private void OpenFormatting()
    {
        if (_tag == Tag.A && _formatting.Find(Tag.A) is >= 0 and var index)
        {
            var unclosed = _formatting[index];
            CloseFormatting();
            Forget(unclosed);
        }

        ReopenFormatting();
        if (_tag == Tag.Nobr && _open.InScope(Tag.Nobr))
        {
            CloseFormatting();
            ReopenFormatting();
        }

        _formatting.Add(InsertElement());
    }

    private void ReopenFormatting()
    {
        for (var index = _formatting.FirstToReopen(); index < _formatting.Count; index++)
        {
            var copy = Copy(_formatting[index]);
            Open(copy);
            _formatting[index] = copy.Node;
        }
    }

    /// <summary>The standard's adoption agency algorithm.</summary>
    private void CloseFormatting()
    {
        var last = _formatting.Count - 1;
        if (_open.Current.Tag == _tag && _formatting.IndexOf(_open.Current.Node) is var listed && (listed == last || listed < 0))
        {
            if (listed >= 0)
            {
                _formatting.RemoveAt(listed);
            }

            _open.Pop();
            return;
        }

        var round = 0;
        while (round < AdoptionRounds && AdoptOnce())
        {
            round++;
        }
    }

    /// <summary>Closes the element, or moves it inside the next block. True if it is still open there.</summary>
    private bool AdoptOnce()
    {
        var listed = _formatting.Find(_tag);
        if (listed < 0)
        {
            _open.Close(_tag, TagTraits.Special);
            return false;
        }

        var element = _formatting[listed];
        if (!_draft[element].IsOpen)
        {
            _formatting.RemoveAt(listed);
            return false;
        }

        var index = _open.IndexOf(element);
        if (index < _open.Nearest(TagTraits.Scope))
        {
            return false;
        }

        for (var block = index + 1; block < _open.Count; block++)
        {
            if (_open[block].Is(TagTraits.Special))
            {
                MoveIntoBlock(index, block);
                return true;
            }
        }

        _open.PopThrough(index);
        _formatting.RemoveAt(listed);
        return false;
    }

    private void MoveIntoBlock(int elementIndex, int blockIndex)
    {
        var element = _open[elementIndex].Node;
        var block = _open[blockIndex].Node;
        var bookmark = element;
        var moved = block;
        for (var index = blockIndex - 1; index > elementIndex; index--)
        {
            var between = _open[index].Node;
            var listed = _formatting.IndexOf(between);
            if (listed < 0 || blockIndex - index > MostCopiesInRound)
            {
                Forget(between);
                continue;
            }

            var copy = Copy(between);
            _formatting[listed] = copy.Node;
            _open.RemoveAt(index);
            _open.Insert(index, copy);
            bookmark = moved == block ? copy.Node : bookmark;
            _draft.Detach(moved);
            _draft.Append(copy.Node, moved);
            moved = copy.Node;
        }

        _draft.Detach(moved);
        PlaceIn(_open[elementIndex - 1], moved);

        var inner = Copy(element);
        while (_draft[block].FirstChild is not 0 and var child)
        {
            _budget.Spend(1);
            _draft.Detach(child);
            _draft.Append(inner.Node, child);
        }

        _draft.Append(block, inner.Node);
        _formatting.Insert(_formatting.IndexOf(bookmark) + 1, inner.Node);
        Forget(element);
        _open.Insert(_open.IndexOf(block) + 1, inner);
    }

    private void Forget(int element)
    {
        if (_formatting.IndexOf(element) is >= 0 and var listed)
        {
            _formatting.RemoveAt(listed);
        }

        if (_draft[element].IsOpen)
        {
            _open.RemoveAt(_open.IndexOf(element));
        }
    }

    // A copy shares its attributes' bytes, but writing the page out repeats them, so they count as work.
    private OpenElement Copy(int element)
    {
        foreach (var attribute in _draft.AttributesOf(element))
        {
            _budget.Spend(attribute.Value.Length + _names[NodeKey.Name(attribute.Key)].Length);
        }

        var tag = (Tag)NodeKey.Name(_draft[element].Key);
        return new OpenElement(_draft.Clone(element), tag, tag.Traits());
    }
}
