using System.Runtime.InteropServices;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Frontier;

/// <summary>Named counts that add up from pages to a run, and from runs to a job. Not thread-safe.</summary>
internal sealed class Counters
{
    // Jobs store these names.
    public const string Status = "status";
    public const string Skipped = "skipped";
    public const string Failed = "failed";
    public const string Parked = "parked";
    public const string RuleLinks = "rule";
    public const string Files = "files";
    public const string Outages = "outages";
    public const string Bytes = "bytes";
    public const string Items = "items";
    public const string ItemsByScript = "items by script";
    public const string Dropped = "dropped";
    public const string Redirects = "redirects";
    public const string Retries = "retries";
    public const string ScriptErrors = "script errors";
    public const string StartsSucceeded = "starts succeeded";

    private readonly Dictionary<CounterKey, long> counts = [];

    public IReadOnlyDictionary<CounterKey, long> All => counts;

    public long this[string group, string name = ""] => counts.GetValueOrDefault(new CounterKey(group, name));

    public void Add(string group, long count = 1) => Add(group, "", count);

    public void Add(string group, string name, long count = 1)
    {
        if (count != 0)
        {
            Add(new CounterKey(group, name), count);
        }
    }

    public void Add(Counters other)
    {
        foreach (var (key, count) in other.counts)
        {
            Add(key, count);
        }
    }

    public void AddDuplicates(int count) => Add(Skipped, SkipReason.Duplicate, count);

    public Dictionary<string, long> In(string group)
    {
        var found = new Dictionary<string, long>();
        foreach (var (key, count) in counts)
        {
            if (key.Group == group)
            {
                found[key.Name] = count;
            }
        }
        return found;
    }

    private void Add(CounterKey key, long count)
    {
        if (count != 0)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += count;
        }
    }
}

internal sealed record CounterKey(string Group, string Name)
{
    // A page's keys are hashed again for each total that they are added to.
    private readonly int hash = (Group.Length * 31) + Name.GetHashCode(StringComparison.Ordinal);

    public override int GetHashCode() => hash;
}
