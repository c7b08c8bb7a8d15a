using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>The HTML standard's list of active formatting elements: the b, a, font and the like that reopen after a block ends.</summary>
internal sealed class FormattingElements(TreeDraft draft, WorkBudget budget)
{
    private const int Marker = 0;
    private const int MostTwins = 3;

    private readonly List<int> nodes = [];

    public int Count => nodes.Count;

    public int this[int index]
    {
        get => nodes[index];
        set => nodes[index] = value;
    }

    /// <summary>Where the run of elements that are no longer open starts; <see cref="Count"/> if there is none.</summary>
    public int FirstToReopen()
    {
        var index = nodes.Count;
        while (index > 0 && nodes[index - 1] != Marker && !draft[nodes[index - 1]].IsOpen)
        {
            index--;
        }

        return index;
    }

    public void AddMarker() => nodes.Add(Marker);

    public void ClearToMarker()
    {
        var marker = Math.Max(nodes.LastIndexOf(Marker), 0);
        nodes.RemoveRange(marker, nodes.Count - marker);
    }

    public void Add(int element)
    {
        if (nodes.Count >= MostTwins)
        {
            ForgetEarliestTwin(element);
        }

        nodes.Add(element);
    }

    /// <summary>The index of the last such element since the last marker, or -1.</summary>
    public int Find(Tag tag)
    {
        var key = NodeKey.Of(NodeKind.Element, (int)tag);
        for (var index = nodes.Count - 1; index >= 0 && nodes[index] != Marker; index--)
        {
            budget.Spend(1);
            if (draft[nodes[index]].Key == key)
            {
                return index;
            }
        }

        return -1;
    }

    public int IndexOf(int element)
    {
        var index = nodes.LastIndexOf(element);
        budget.Spend(nodes.Count - index);
        return index;
    }

    public void Insert(int index, int element) => nodes.Insert(index, element);

    public void RemoveAt(int index) => nodes.RemoveAt(index);

    private void ForgetEarliestTwin(int element)
    {
        var twins = 0;
        for (var index = nodes.Count - 1; index >= 0 && nodes[index] != Marker; index--)
        {
            budget.Spend(1);
            if (AreTwins(element, nodes[index]) && ++twins == MostTwins)
            {
                nodes.RemoveAt(index);
                return;
            }
        }
    }

    private bool AreTwins(int first, int second)
    {
        if (draft[first].Key != draft[second].Key || draft[first].Value.Length != draft[second].Value.Length)
        {
            return false;
        }

        foreach (var attribute in draft.AttributesOf(first))
        {
            if (!Has(second, attribute))
            {
                return false;
            }
        }

        return true;
    }

    private bool Has(int element, DraftAttribute wanted)
    {
        foreach (var attribute in draft.AttributesOf(element))
        {
            budget.Spend(1);
            if (attribute.Key == wanted.Key)
            {
                return draft.Values.AreWrittenAlike(attribute.Value, wanted.Value);
            }
        }

        return false;
    }
}
