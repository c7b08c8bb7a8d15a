using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Formatting elements, which may overlap blocks and each other.
internal sealed partial class HtmlParser
{
    private const int AdoptionRounds = 8;
    private const int MostCopiesInRound = 3;

    private void OpenFormatting()
    {
        if (tag == Tag.A && formatting.Find(Tag.A) is >= 0 and var index)
        {
            var unclosed = formatting[index];
            CloseFormatting();
            Forget(unclosed);
        }

        ReopenFormatting();
        if (tag == Tag.Nobr && open.InScope(Tag.Nobr))
        {
            CloseFormatting();
            ReopenFormatting();
        }

        formatting.Add(InsertElement());
    }

    private void ReopenFormatting()
    {
        for (var index = formatting.FirstToReopen(); index < formatting.Count; index++)
        {
            var copy = Copy(formatting[index]);
            Open(copy);
            formatting[index] = copy.Node;
        }
    }

    /// <summary>The standard's adoption agency algorithm.</summary>
    private void CloseFormatting()
    {
        var last = formatting.Count - 1;
        if (open.Current.Tag == tag && formatting.IndexOf(open.Current.Node) is var listed && (listed == last || listed < 0))
        {
            if (listed >= 0)
            {
                formatting.RemoveAt(listed);
            }

            open.Pop();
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
        var listed = formatting.Find(tag);
        if (listed < 0)
        {
            open.Close(tag, TagTraits.Special);
            return false;
        }

        var element = formatting[listed];
        if (!draft[element].IsOpen)
        {
            formatting.RemoveAt(listed);
            return false;
        }

        var index = open.IndexOf(element);
        if (index < open.Nearest(TagTraits.Scope))
        {
            return false;
        }

        for (var block = index + 1; block < open.Count; block++)
        {
            if (open[block].Is(TagTraits.Special))
            {
                MoveIntoBlock(index, block);
                return true;
            }
        }

        open.PopThrough(index);
        formatting.RemoveAt(listed);
        return false;
    }

    private void MoveIntoBlock(int elementIndex, int blockIndex)
    {
        var element = open[elementIndex].Node;
        var block = open[blockIndex].Node;
        var bookmark = element;
        var moved = block;
        for (var index = blockIndex - 1; index > elementIndex; index--)
        {
            var between = open[index].Node;
            var listed = formatting.IndexOf(between);
            if (listed < 0 || blockIndex - index > MostCopiesInRound)
            {
                Forget(between);
                continue;
            }

            var copy = Copy(between);
            formatting[listed] = copy.Node;
            open.RemoveAt(index);
            open.Insert(index, copy);
            bookmark = moved == block ? copy.Node : bookmark;
            draft.Detach(moved);
            draft.Append(copy.Node, moved);
            moved = copy.Node;
        }

        draft.Detach(moved);
        PlaceIn(open[elementIndex - 1], moved);

        var inner = Copy(element);
        while (draft[block].FirstChild is not 0 and var child)
        {
            budget.Spend(1);
            draft.Detach(child);
            draft.Append(inner.Node, child);
        }

        draft.Append(block, inner.Node);
        formatting.Insert(formatting.IndexOf(bookmark) + 1, inner.Node);
        Forget(element);
        open.Insert(open.IndexOf(block) + 1, inner);
    }

    private void Forget(int element)
    {
        if (formatting.IndexOf(element) is >= 0 and var listed)
        {
            formatting.RemoveAt(listed);
        }

        if (draft[element].IsOpen)
        {
            open.RemoveAt(open.IndexOf(element));
        }
    }

    // A copy shares its attributes' bytes, but writing the page out repeats them, so they count as work.
    private OpenElement Copy(int element)
    {
        foreach (var attribute in draft.AttributesOf(element))
        {
            budget.Spend(attribute.Value.Length + names[NodeKey.Name(attribute.Key)].Length);
        }

        var tag = (Tag)NodeKey.Name(draft[element].Key);
        return new OpenElement(draft.Clone(element), tag, tag.Traits());
    }
}
