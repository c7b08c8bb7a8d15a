using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

/// <summary>One selector of a list, with its ::text or ::attr(). It goes from left to right, a whole set of elements at a time.</summary>
internal sealed class CssPath(ComplexSelector selector, bool selectsText, NameTest? attribute)
{
    public ComplexSelector Selector => selector;

    public bool SelectsElements => !selectsText && attribute is null;

    public List<int> From(CssEvaluation run, int scope)
    {
        List<int> nodes = [scope];
        foreach (var compound in selector.Compounds)
        {
            // In Scrapy "p ::text" is all the text inside p, its own included.
            var includesSelf = compound.Combinator == Combinator.DescendantOrSelf
                || (!SelectsElements && compound == selector.Compounds[^1] && compound.IsUniversal);
            nodes = compound.Combinator is Combinator.Descendant or Combinator.DescendantOrSelf
                ? Inside(run, nodes, compound, includesSelf)
                : Beside(run, nodes, compound);
        }

        return SelectsElements ? nodes : PartsOf(run.Tree, nodes);
    }

    private static List<int> Inside(CssEvaluation run, List<int> origins, Compound compound, bool includesSelf)
    {
        var tree = run.Tree;
        var key = compound.Name.KeyIn(tree);
        var found = new List<int>();
        var covered = 0;
        foreach (var origin in origins)
        {
            var end = tree.End(origin);
            for (var node = Math.Max(covered, includesSelf ? origin : origin + 1); node < end; node++)
            {
                if (key is { } named && (node = tree.Find(named, node, end)) == Tree.None)
                {
                    break;
                }

                if (key is null ? tree.IsElement(node) && compound.Matches(run, node) : compound.MeetsConditions(run, node))
                {
                    found.Add(node);
                }
            }

            covered = Math.Max(covered, end);
        }

        return found;
    }

    private static List<int> Beside(CssEvaluation run, List<int> origins, Compound compound)
    {
        var tree = run.Tree;
        var found = new List<int>();
        var parentsDone = compound.Combinator == Combinator.LaterSibling ? new HashSet<int>() : null;
        foreach (var origin in origins)
        {
            if (parentsDone?.Add(tree.Parent(origin)) == false)
            {
                continue;
            }

            var node = compound.Combinator == Combinator.Child ? tree.FirstElement(origin) : tree.NextElement(origin);
            for (; node != Tree.None; node = compound.Combinator == Combinator.NextSibling ? Tree.None : tree.NextElement(node))
            {
                if (compound.Matches(run, node))
                {
                    found.Add(node);
                }
            }
        }

        return found.InDocumentOrder();
    }

    private List<int> PartsOf(Tree tree, List<int> elements)
    {
        var parts = new List<int>();
        foreach (var element in elements)
        {
            var end = selectsText ? tree.End(element) : tree.ChildrenStart(element);
            for (var part = element + 1; part < end; part = tree.End(part))
            {
                if (attribute?.Matches(tree, part) ?? tree.Kind(part) == NodeKind.Text)
                {
                    parts.Add(part);
                }
            }
        }

        return parts.InDocumentOrder();
    }
}
