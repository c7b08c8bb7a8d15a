using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>One run of one query.</summary>
internal sealed class CssRun(Tree tree, int scope)
{
    private Dictionary<Compound, ChainSearch>? _searches;

    public Tree Tree => tree;

    /// <summary>The element that :scope means.</summary>
    public int Scope { get; } = tree.Kind(scope) == NodeKind.Document ? tree.FirstElement(scope) : scope;

    /// <summary>The search that crosses the combinator of this compound, kept for the run.</summary>
    public ChainSearch SearchFor<TState>(Compound compound, TState state, Func<CssRun, TState, ChainSearch> make)
    {
        _searches ??= [];
        if (!_searches.TryGetValue(compound, out var search))
        {
            _searches[compound] = search = make(this, state);
        }

        return search;
    }
}
