using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>The state of one evaluation of a query.</summary>
internal sealed class CssEvaluation(Tree tree, int scope)
{
    private Dictionary<Compound, object>? searches;

    public Tree Tree => tree;

    /// <summary>The element that :scope means.</summary>
    public int Scope { get; } = tree.Kind(scope) == NodeKind.Document ? tree.FirstElement(scope) : scope;

    /// <summary>The cached search for the combinator before one of a selector's compounds.</summary>
    public T SearchFor<T>(ComplexSelector selector, int index, Func<CssEvaluation, ComplexSelector, int, T> start)
        where T : class
    {
        searches ??= [];
        if (!searches.TryGetValue(selector.Compounds[index], out var search))
        {
            searches[selector.Compounds[index]] = search = start(this, selector, index);
        }

        return (T)search;
    }
}
