using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>One run of one query.</summary>
internal sealed class XPathRun(Tree tree, string query, object? variables)
{
    private Dictionary<object, object>? _remembered;

    public Tree Tree => tree;

    public object Variable(string name) => Remember(name, () => Variables.Read(variables, name, this));

    /// <summary>Makes a value once for the run.</summary>
    public T Remember<T>(object key, Func<T> make)
        where T : class
    {
        _remembered ??= [];
        if (!_remembered.TryGetValue(key, out var value))
        {
            _remembered[key] = value = make();
        }

        return (T)value;
    }

    public ArgumentException Error(string problem) => new($"The XPath \"{query}\" {problem}");
}
