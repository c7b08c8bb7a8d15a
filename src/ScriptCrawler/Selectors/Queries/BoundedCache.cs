using System.Collections.Concurrent;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>A thread-safe cache of compiled queries. It is cleared when full, since a script may build any number of them.</summary>
internal sealed class BoundedCache<T>(Func<string, T> compile)
{
    public const int Capacity = 2048;

    private readonly ConcurrentDictionary<string, T> compiled = new(StringComparer.Ordinal);

    public int Count => compiled.Count;

    public T Get(string text)
    {
        if (!this.compiled.TryGetValue(text, out var compiled))
        {
            compiled = compile(text);
            if (Count >= Capacity)
            {
                this.compiled.Clear();
            }

            this.compiled[text] = compiled;
        }

        return compiled;
    }
}
