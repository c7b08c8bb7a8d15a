namespace ScriptCrawler.Authoring.Fields;

internal static class Sample
{
    /// <summary>At most so many, in order: the first, the last, and others from all over.</summary>
    public static List<T> Of<T>(IReadOnlyList<T> all, int most)
    {
        if (all.Count <= most)
        {
            return [.. all];
        }

        // Even steps could land on only the odd rows, or on one column of a grid.
        var step = (all.Count - 1.0) / (most - 1);
        return [.. Enumerable.Range(0, most).Select(index => all[index == most - 1 ? all.Count - 1 : (int)(index * step) + (index * index % 7 % (int)step)])];
    }
}
