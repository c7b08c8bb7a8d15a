using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>The HTML standard's stack of open elements. Index 0 is the html element.</summary>
internal sealed class OpenElements(TreeDraft draft, WorkBudget budget)
{
    private OpenElement[] _items = new OpenElement[32];

    // Most searches are for an element that is not open at all, and these counts answer them at once.
    private int[] _countByTag = new int[KnownNames.Count];

    public int Count { get; private set; }

    public OpenElement Current { get; private set; }

    public OpenElement this[int index] => _items[index];

    public bool Contains(Tag tag) => (int)tag < _countByTag.Length && _countByTag[(int)tag] > 0;

    public void Push(OpenElement element)
    {
        if (Count == _items.Length || (int)element.Tag >= _countByTag.Length)
        {
            MakeRoom(element.Tag);
        }

        _items[Count++] = Current = element;
        _countByTag[(int)element.Tag]++;
        draft[element.Node].IsOpen = true;
    }

    public void Pop()
    {
        _countByTag[(int)Current.Tag]--;
        draft[Current.Node].IsOpen = false;
        Count--;
        Current = _items[Count - 1];
    }

    /// <summary>Pops the element at this index and all above it.</summary>
    public void PopThrough(int index)
    {
        while (Count > index)
        {
            Pop();
        }
    }

    /// <summary>Pops until the current element has this tag or one of these traits.</summary>
    public void PopTo(Tag tag, TagTraits traits)
    {
        while (Current.Tag != tag && !Current.Is(traits))
        {
            Pop();
        }
    }

    /// <summary>Closes the elements whose end tags may be left out.</summary>
    public void PopImplied(Tag except = Tag.None)
    {
        while (Current.Is(TagTraits.ImpliedEnd) && Current.Tag != except)
        {
            Pop();
        }
    }

    /// <summary>Closes the nearest such element, and all inside it, unless a boundary comes first.</summary>
    public bool Close(Tag tag, TagTraits boundary = TagTraits.Scope)
    {
        var index = Find(tag, boundary);
        if (index > 0)
        {
            PopThrough(index);
        }

        return index > 0;
    }

    public bool InScope(Tag tag, TagTraits boundary = TagTraits.Scope) => Find(tag, boundary) >= 0;

    /// <summary>The index of the nearest such element, or -1 if a boundary comes first.</summary>
    public int Find(Tag tag, TagTraits boundary)
    {
        if (!Contains(tag))
        {
            return -1;
        }

        var index = Nearest(tag, boundary);
        return _items[index].Tag == tag ? index : -1;
    }

    /// <summary>The index of the nearest element with this tag or one of these traits, looking down from <paramref name="below"/>.</summary>
    public int Nearest(Tag tag, TagTraits traits, int below = int.MaxValue)
    {
        var top = Math.Min(below, Count) - 1;
        var index = top;
        while (index > 0 && _items[index].Tag != tag && !_items[index].Is(traits))
        {
            index--;
        }

        budget.Spend(top - index);
        return index;
    }

    /// <summary>The index of the nearest element with one of these traits, or 0.</summary>
    public int Nearest(TagTraits traits, int below = int.MaxValue) => Nearest(Tag.Html, traits, below);

    public int IndexOf(int node)
    {
        var index = Count - 1;
        while (index >= 0 && _items[index].Node != node)
        {
            index--;
        }

        budget.Spend(Count - index);
        return index;
    }

    public void Insert(int index, OpenElement element)
    {
        budget.Spend(Count - index);
        Push(element);
        Array.Copy(_items, index, _items, index + 1, Count - 1 - index);
        _items[index] = element;
        Current = _items[Count - 1];
    }

    public void RemoveAt(int index)
    {
        budget.Spend(Count - index);
        Current = _items[index];
        Array.Copy(_items, index + 1, _items, index, Count - 1 - index);
        Pop();
    }

    private void MakeRoom(Tag tag)
    {
        if (Count == PageLimits.MaxOpenElements)
        {
            throw PageLimits.TooDeep(PageLimits.MaxOpenElements);
        }

        if (Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Min(Count * 2, PageLimits.MaxOpenElements));
        }

        if ((int)tag >= _countByTag.Length)
        {
            Array.Resize(ref _countByTag, (int)tag * 2);
        }
    }
}
