using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>Compounds joined by combinators, tested against one element at a time.</summary>
internal sealed class ComplexSelector(Compound[] compounds)
{
    public Compound[] Compounds => compounds;

    /// <summary>Whether the element is one that the selector selects.</summary>
    public bool Matches(CssRun run, int element) => MatchesBackward(run, element, compounds.Length - 1);

    /// <summary>Whether the selector finds anything when it starts from the element, as in :has().</summary>
    public bool FindsFrom(CssRun run, int element) => FindsForward(run, element, 0);

    private static int NextInDocument(Tree tree, int node) => node + 1 < tree.Count ? node + 1 : Tree.None;

    private bool MatchesBackward(CssRun run, int element, int index)
    {
        if (element == Tree.None || !compounds[index].Matches(run, element))
        {
            return false;
        }

        return index == 0 || compounds[index].Combinator switch
        {
            Combinator.Child => MatchesBackward(run, run.Tree.ParentElement(element), index - 1),
            Combinator.NextSibling => MatchesBackward(run, run.Tree.PreviousElement(element), index - 1),
            _ => run.SearchFor(compounds[index], (Selector: this, index), static (run, at) => at.Selector.SearchBackward(run, at.index)).After(element) != Tree.None,
        };
    }

    private ChainSearch SearchBackward(CssRun run, int index)
    {
        Func<int, int> next = compounds[index].Combinator == Combinator.LaterSibling ? run.Tree.PreviousElement : run.Tree.ParentElement;
        return new ChainSearch(next, earlier => MatchesBackward(run, earlier, index - 1)).RememberingAll();
    }

    private bool FindsForward(CssRun run, int element, int index)
    {
        if (index == compounds.Length)
        {
            return true;
        }

        var tree = run.Tree;
        var combinator = compounds[index].Combinator;
        if (combinator is Combinator.Child or Combinator.NextSibling)
        {
            var next = combinator == Combinator.Child ? tree.FirstElement(element) : tree.NextElement(element);
            while (next != Tree.None && !MatchesForward(run, next, index))
            {
                next = combinator == Combinator.Child ? tree.NextElement(next) : Tree.None;
            }

            return next != Tree.None;
        }

        var found = run.SearchFor(compounds[index], (Selector: this, index), static (run, at) => at.Selector.SearchForward(run, at.index)).After(element);
        return found != Tree.None && (combinator == Combinator.LaterSibling || found < tree.End(element));
    }

    // An element has such a descendant if the next such element of the whole page lies inside it.
    private ChainSearch SearchForward(CssRun run, int index)
    {
        Func<int, int> next = compounds[index].Combinator == Combinator.LaterSibling ? run.Tree.NextElement : node => NextInDocument(run.Tree, node);
        return new ChainSearch(next, later => MatchesForward(run, later, index)).RememberingAll();
    }

    private bool MatchesForward(CssRun run, int node, int index) => compounds[index].Matches(run, node) && FindsForward(run, node, index + 1);
}
