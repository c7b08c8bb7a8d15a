using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>The state of one evaluation of a query.</summary>
internal sealed class XPathEvaluation(Place start, string query, object? variables)
{
    private readonly object? variables = variables;
    private Dictionary<object, object>? remembered;
    private (List<int> Nodes, HashSet<string> Values) lastGathered;

    public Tree Tree { get; } = start.Tree;

    public int Root => Tree.RootOf(start.Node);

    /// <summary>A run of the same query on another tree.</summary>
    public XPathEvaluation On(Tree tree) => new(new Place(tree, Tree.Document), query, variables);

    public object Variable(string name) => Remember(name, static (run, name) => Variables.Read(run.variables, name, run));

    /// <summary>Computes a value once per evaluation, and caches it under the key.</summary>
    public T Remember<TKey, T>(TKey key, Func<XPathEvaluation, TKey, T> make)
        where TKey : class
        where T : class
    {
        remembered ??= [];
        if (!remembered.TryGetValue(key, out var value))
        {
            remembered[key] = value = make(this, key);
        }

        return (T)value;
    }

    /// <summary>The string-values of these nodes, kept until another set is asked for.</summary>
    public HashSet<string> ValuesOf(List<int> nodes)
    {
        if (lastGathered.Nodes != nodes)
        {
            lastGathered = (nodes, [.. nodes.Select(Tree.StringValue)]);
        }

        return lastGathered.Values;
    }

    public ArgumentException Error(string problem) => new($"The XPath \"{query}\" {problem}");
}
