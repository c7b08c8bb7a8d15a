using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>One run of one query.</summary>
internal sealed class CssRun(Tree tree, int scope)
{
    private Dictionary<Compound, object>? searches;

    public Tree Tree => tree;

    /// <summary>The element that :scope means.</summary>
    public int Scope { get; } = tree.Kind(scope) == NodeKind.Document ? tree.FirstElement(scope) : scope;

    /// <summary>The search that crosses the combinator before a selector's compound, kept for the run.</summary>
    public T SearchFor<T>(ComplexSelector selector, int index, Func<CssRun, ComplexSelector, int, T> start)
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
