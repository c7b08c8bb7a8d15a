using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>One step of a path. It walks no part of the page twice unless a predicate counts positions, and stops as early as it can.</summary>
internal sealed class Step
{
    private readonly Predicate[] filters;
    private readonly Predicate[] positional;

    public Step(Axis axis, NodeTest test, Predicate[] predicates)
    {
        (Axis, Test) = (axis, test);
        var firstPositional = Array.FindIndex(predicates, predicate => predicate.IsPositional);
        filters = firstPositional < 0 ? predicates : predicates[..firstPositional];
        positional = predicates[filters.Length..];
    }

    public Axis Axis { get; }

    public NodeTest Test { get; }

    private bool IsDownward => Axis is Axis.Descendant or Axis.DescendantOrSelf;

    /// <summary>The one step that means the same as "//" and this one, if there is one.</summary>
    public Step? AtAnyDepth() => Axis == Axis.Child && positional.Length == 0 ? new Step(Axis.Descendant, Test, filters) : null;

    public List<int> From(XPathEvaluation run, List<int> origins)
    {
        var found = new List<int>();
        if (origins.Count <= 1 || positional.Length > 0 || Axis is Axis.Self or Axis.Attribute or Axis.Namespace or Axis.Child)
        {
            foreach (var origin in origins)
            {
                AddFrom(run, origin, found);
            }
        }
        else if (Axis == Axis.Preceding)
        {
            AddFrom(run, origins[^1], found);
        }
        else if (IsDownward)
        {
            AddFromOutermost(run, origins, found);
        }
        else
        {
            AddUnvisited(run, origins, found);
        }

        return found.InDocumentOrder();
    }

    public bool FindsAny(XPathEvaluation run, int origin) =>
        positional.Length == 0 ? NextMatch(run, origin, Tree.None) != Tree.None : From(run, [origin]).Count > 0;

    private void AddFrom(XPathEvaluation run, int origin, List<int> found)
    {
        var start = found.Count;
        var needed = positional.Length > 0 ? positional[0].NodesNeeded : int.MaxValue;
        var node = Tree.None;
        while (found.Count - start < needed && (node = NextMatch(run, origin, node)) != Tree.None)
        {
            found.Add(node);
        }

        foreach (var predicate in positional)
        {
            predicate.Filter(run, found, start);
        }
    }

    private void AddFromOutermost(XPathEvaluation run, List<int> origins, List<int> found)
    {
        var covered = 0;
        foreach (var origin in origins)
        {
            if (origin >= covered || run.Tree.IsAttached(origin))
            {
                AddFrom(run, origin, found);
                covered = Math.Max(covered, run.Tree.End(origin));
            }
        }
    }

    // On these axes, a walk that reaches an already visited node would only repeat the earlier walk.
    private void AddUnvisited(XPathEvaluation run, List<int> origins, List<int> found)
    {
        var visited = new HashSet<int>();
        foreach (var origin in origins)
        {
            for (var node = Axis.First(run.Tree, origin); node != Tree.None && visited.Add(node); node = Axis.Next(run.Tree, origin, node))
            {
                if (Accepts(run, node))
                {
                    found.Add(node);
                }
            }
        }
    }

    /// <summary>The first accepted node of the axis after <paramref name="previous"/>, or from its start for <see cref="Tree.None"/>.</summary>
    private int NextMatch(XPathEvaluation run, int origin, int previous)
    {
        var tree = run.Tree;
        if (Axis >= Axis.FollowingSibling)
        {
            return NextOnLongAxis(run, origin, previous);
        }

        if (IsDownward && Test.Name?.KeyIn(tree) is { } key)
        {
            var named = previous != Tree.None ? previous : Axis == Axis.Descendant ? origin : origin - 1;
            do
            {
                named = tree.Find(key, named + 1, tree.End(origin));
            }
            while (named != Tree.None && !PassesFilters(run, named));
            return named;
        }

        var node = previous == Tree.None ? Axis.First(tree, origin) : Axis.Next(tree, origin, previous);
        while (node != Tree.None && !Accepts(run, node))
        {
            node = Axis.Next(tree, origin, node);
        }

        return node;
    }

    private int NextOnLongAxis(XPathEvaluation run, int origin, int previous)
    {
        var tree = run.Tree;
        var search = run.Remember(this, static (run, step) => step.StartSearch(run));
        var found = previous != Tree.None ? previous : Axis == Axis.Following ? tree.End(origin) - 1 : origin;
        do
        {
            found = search.After(found);
        }
        while (Axis == Axis.Preceding && found != Tree.None && tree.End(found) > origin);
        return found;
    }

    private ChainSearch StartSearch(XPathEvaluation run) => new(node => Axis.Next(run.Tree, node, node), node => Accepts(run, node));

    private bool Accepts(XPathEvaluation run, int node) => Test.Matches(run.Tree, node) && PassesFilters(run, node);

    private bool PassesFilters(XPathEvaluation run, int node)
    {
        foreach (var filter in filters)
        {
            if (!filter.Accepts(new Focus(run, node)))
            {
                return false;
            }
        }

        return true;
    }
}
