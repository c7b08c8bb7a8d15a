using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors.Css;

internal delegate bool Condition(CssEvaluation run, int element);

/// <summary>A compound selector, such as a.next[href], and how it relates to the one before it in the selector.</summary>
internal sealed class Compound(Combinator combinator, NameTest name, Condition[] conditions)
{
    public Combinator Combinator => combinator;

    public NameTest Name => name;

    public bool IsUniversal => name.IsAny && conditions.Length == 0;

    public bool Matches(CssEvaluation run, int node) => name.Matches(run.Tree, node) && MeetsConditions(run, node);

    public bool MeetsConditions(CssEvaluation run, int element)
    {
        foreach (var condition in conditions)
        {
            if (!condition(run, element))
            {
                return false;
            }
        }

        return true;
    }
}
