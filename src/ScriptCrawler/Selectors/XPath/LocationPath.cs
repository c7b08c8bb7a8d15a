namespace ScriptCrawler.Selectors.XPath;

/// <summary>Steps from the current node, or from the nodes that <paramref name="start"/> gives.</summary>
internal sealed class LocationPath(Expression? start, Step[] steps) : Expression(ResultKind.Nodes)
{
    /// <summary>A path from the root. It is the same at every node, so a predicate that holds one evaluates it once.</summary>
    public static Expression Absolute(Step[] steps)
    {
        var fromRoot = new LocationPath(null, steps);
        return new ComputedExpression(ResultKind.Nodes, focus => focus.Run.Remember(fromRoot, static (run, path) => path.Evaluate(new Focus(run, run.Root))));
    }

    public override object Evaluate(Focus focus) => Walk(focus, steps.Length);

    public override bool IsTrue(Focus focus)
    {
        if (start is null && steps is [var only])
        {
            return only.FindsAny(focus.Run, focus.Node);
        }

        foreach (var node in Walk(focus, steps.Length - 1))
        {
            if (steps[^1].FindsAny(focus.Run, node))
            {
                return true;
            }
        }

        return false;
    }

    private List<int> Walk(Focus focus, int stepCount)
    {
        var nodes = start?.Nodes(focus) ?? [focus.Node];
        foreach (var step in steps.AsSpan(0, stepCount))
        {
            nodes = step.From(focus.Run, nodes);
        }

        return nodes;
    }
}
