namespace ScriptCrawler.Selectors.Queries;

/// <summary>Sets of nodes, kept as lists in document order.</summary>
internal static class NodeSets
{
    /// <summary>Sorts the list and drops its repeats.</summary>
    public static List<int> InDocumentOrder(this List<int> nodes)
    {
        var ordered = 1;
        while (ordered < nodes.Count && nodes[ordered - 1] < nodes[ordered])
        {
            ordered++;
        }

        if (ordered >= nodes.Count)
        {
            return nodes;
        }

        nodes.Sort();
        var kept = 1;
        for (var i = 1; i < nodes.Count; i++)
        {
            if (nodes[i] != nodes[kept - 1])
            {
                nodes[kept++] = nodes[i];
            }
        }

        nodes.RemoveRange(kept, nodes.Count - kept);
        return nodes;
    }
}
