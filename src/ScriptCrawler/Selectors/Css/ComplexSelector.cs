using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>Compounds joined by combinators, tested against one element at a time.</summary>
internal sealed class ComplexSelector(Compound[] compounds)
{
    public Compound[] Compounds => compounds;

    /// <summary>Whether the element is one that the selector selects.</summary>
    public bool Matches(CssEvaluation run, int element) => MatchesBackward(run, element, compounds.Length - 1);

    /// <summary>Whether the selector finds anything when it starts from the element, as in :has().</summary>
    public bool FindsFrom(CssEvaluation run, int element) => FindsForward(run, element, 0);

    private static ChainSearch SearchEarlier(CssEvaluation run, ComplexSelector selector, int index)
    {
        Func<int, int> next = selector.Compounds[index].Combinator == Combinator.LaterSibling ? run.Tree.PreviousElement : run.Tree.ParentElement;
        return new ChainSearch(next, earlier => selector.MatchesBackward(run, earlier, index - 1)).RememberingAll();
    }

    private static ChainSearch SearchLater(CssEvaluation run, ComplexSelector selector, int index) =>
        new ChainSearch(run.Tree.NextElement, later => selector.MatchesForward(run, later, index)).RememberingAll();

    private static RangeSearch SearchInside(CssEvaluation run, ComplexSelector selector, int index) => new(inner => selector.MatchesForward(run, inner, index));

    private bool MatchesBackward(CssEvaluation run, int element, int index)
    {
        if (element == Tree.None || !compounds[index].Matches(run, element))
        {
            return false;
        }

        return index == 0 || compounds[index].Combinator switch
        {
            Combinator.Child => MatchesBackward(run, run.Tree.ParentElement(element), index - 1),
            Combinator.NextSibling => MatchesBackward(run, run.Tree.PreviousElement(element), index - 1),
            _ => run.SearchFor(this, index, SearchEarlier).After(element) != Tree.None,
        };
    }

    private bool MatchesForward(CssEvaluation run, int node, int index) =>
        node != Tree.None && compounds[index].Matches(run, node) && (index == compounds.Length - 1 || FindsForward(run, node, index + 1));

    private bool FindsForward(CssEvaluation run, int element, int index) => compounds[index].Combinator switch
    {
        Combinator.Child => AnyChildMatches(run, element, index),
        Combinator.NextSibling => MatchesForward(run, run.Tree.NextElement(element), index),
        Combinator.LaterSibling => run.SearchFor(this, index, SearchLater).After(element) != Tree.None,
        _ => run.SearchFor(this, index, SearchInside).AnyIn(element + 1, run.Tree.End(element)),
    };

    private bool AnyChildMatches(CssEvaluation run, int element, int index) => run.Tree.ChildElements(element).Any(child => MatchesForward(run, child, index));
}
