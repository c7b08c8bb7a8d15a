namespace ScriptCrawler.Selectors.XPath;

/// <summary>What stands in square brackets.</summary>
/// <param name="readsPosition">Whether it calls position() or last().</param>
internal sealed class Predicate(Expression test, bool readsPosition)
{
    public bool IsPositional => readsPosition || test.Kind is ResultKind.Number or ResultKind.Variable;

    /// <summary>How many nodes are needed to find all that it keeps: 1 for [1].</summary>
    public int NodesNeeded { get; } = (int)Math.Clamp((test is Constant { Value: double position } ? position : test.LastPosition) ?? int.MaxValue, 1, int.MaxValue);

    public bool Accepts(Focus focus)
    {
        if (test.Kind is not (ResultKind.Number or ResultKind.Variable))
        {
            return test.IsTrue(focus);
        }

        var value = test.Evaluate(focus);
        return value is double position ? position == focus.Position : XPathValues.ToBoolean(value);
    }

    /// <summary>Drops the nodes that fail, from <paramref name="start"/> on. Positions count from there.</summary>
    public void Filter(XPathEvaluation run, List<int> nodes, int start)
    {
        var kept = start;
        for (var i = start; i < nodes.Count; i++)
        {
            if (Accepts(new Focus(run, nodes[i], i - start + 1, nodes.Count - start)))
            {
                nodes[kept++] = nodes[i];
            }
        }

        nodes.RemoveRange(kept, nodes.Count - kept);
    }
}
