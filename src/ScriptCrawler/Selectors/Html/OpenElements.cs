using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>The HTML standard's stack of open elements. Index 0 is the html element.</summary>
internal sealed class OpenElements(TreeDraft draft, WorkBudget budget)
{
    private OpenElement[] items = new OpenElement[32];

    // Most searches are for an element that is not open at all, and these counts answer them at once.
    private int[] countByTag = new int[KnownNames.Count];

    public int Count { get; private set; }

    public OpenElement Current { get; private set; }

    public OpenElement this[int index] => items[index];

    public bool Contains(Tag tag) => (int)tag < countByTag.Length && countByTag[(int)tag] > 0;

    public void Push(OpenElement element)
    {
        if (Count == items.Length || (int)element.Tag >= countByTag.Length)
        {
            MakeRoom(element.Tag);
        }

        items[Count++] = Current = element;
        countByTag[(int)element.Tag]++;
        draft[element.Node].IsOpen = true;
    }

    public void Pop()
    {
        countByTag[(int)Current.Tag]--;
        draft[Current.Node].IsOpen = false;
        Count--;
        Current = items[Count - 1];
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
        return items[index].Tag == tag ? index : -1;
    }

    /// <summary>The index of the nearest element with this tag or one of these traits, looking down from <paramref name="below"/>.</summary>
    public int Nearest(Tag tag, TagTraits traits, int below = int.MaxValue)
    {
        var top = Math.Min(below, Count) - 1;
        var index = top;
        while (index > 0 && items[index].Tag != tag && !items[index].Is(traits))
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
        while (index >= 0 && items[index].Node != node)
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
        Array.Copy(items, index, items, index + 1, Count - 1 - index);
        items[index] = element;
        Current = items[Count - 1];
    }

    public void RemoveAt(int index)
    {
        budget.Spend(Count - index);
        Current = items[index];
        Array.Copy(items, index + 1, items, index, Count - 1 - index);
        Pop();
    }

    private void MakeRoom(Tag tag)
    {
        if (Count == PageLimits.MaxOpenElements)
        {
            throw PageLimits.TooDeep(PageLimits.MaxOpenElements);
        }

        if (Count == items.Length)
        {
            Array.Resize(ref items, Math.Min(Count * 2, PageLimits.MaxOpenElements));
        }

        if ((int)tag >= countByTag.Length)
        {
            Array.Resize(ref countByTag, (int)tag * 2);
        }
    }
}
