namespace ScriptCrawler.Cli.Dev.Sampling;

/// <summary>Notes which selectors have ever matched.</summary>
internal sealed class SelectorUsage
{
    private readonly OrderedDictionary<(string Language, string Query), bool> hasMatched = [];

    public void Ran(string language, string query, int matches)
    {
        lock (hasMatched)
        {
            hasMatched[(language, query)] = matches > 0 || hasMatched.GetValueOrDefault((language, query));
        }
    }

    public IReadOnlyList<(string Language, string Query)> NeverMatched()
    {
        lock (hasMatched)
        {
            return [.. hasMatched.Where(selector => !selector.Value).Select(selector => selector.Key)];
        }
    }
}
