using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Recognises a record by what it holds, though some of that has changed. What all the records have counts for little.</summary>
internal sealed class RecordIndex
{
    private const int LongestCounted = 30;
    private const double LeastKept = 0.4;
    private readonly Dictionary<Place, HashSet<string>> leaves;
    private readonly Dictionary<Place, double> weights;
    private readonly ILookup<string, Place> holders;

    public RecordIndex(IEnumerable<Place> records)
    {
        leaves = records.Distinct().ToDictionary(record => record, LeavesOf);
        holders = leaves.SelectMany(record => record.Value.Select(leaf => (leaf, record.Key)))
            .ToLookup(pair => pair.leaf, pair => pair.Key);
        weights = leaves.ToDictionary(record => record.Key, record => record.Value.Sum(WeightOf));
    }

    public static HashSet<string> LeavesOf(Place element) =>
        [.. PageValues.Of(element.Tree).LeavesOf(element.Node).DefaultIfEmpty($"<{element.Tree.Name(element.Node)}>")];

    /// <summary>The record that an element is, and from 0 to 1 how closely. Null if it is none of them, or holds several.</summary>
    /// <param name="expected">The records of the same place, which need nothing of their own to be told by.</param>
    public (Place Record, double Closeness)? Find(Place element, IReadOnlyList<Place> expected)
    {
        var held = LeavesOf(element);
        var weight = held.Sum(WeightOf);
        var known = held.Where(leaf => leaf.Length > 3).Select(leaf => holders[leaf]).Where(records => records.Count() <= 2)
            .SelectMany(records => records);
        var found = (expected.Count <= 3 ? expected : []).Union(known)
            .Select(record => (Record: record, Shared: leaves[record].Where(held.Contains).Sum(WeightOf)))
            .Select(match => (match.Record, match.Shared, Kept: match.Shared / weights[match.Record]))
            .Where(match => match.Shared >= 0.1 * weight)
            .Where(match => match.Kept >= (match.Shared > 0.9 * weight && held.Count > 3 ? LeastKept / 2 : LeastKept))
            .OrderByDescending(match => match.Kept).ThenByDescending(match => expected.Contains(match.Record)).ToList();
        if (found is not [var best, .. var others] || others.Exists(other => other.Kept > 0.7 && AreApart(best.Record, other.Record)))
        {
            return null;
        }
        return (best.Record, (0.75 * best.Kept) + (0.25 * best.Shared / weight));
    }

    public bool Holds(string leaf) => holders.Contains(leaf);

    private bool AreApart(Place one, Place other) => leaves[other].Where(leaves[one].Contains).Sum(WeightOf) < 0.5 * weights[other];

    private double WeightOf(string leaf) => Math.Min(leaf.Length, LongestCounted) / (double)Math.Max(holders[leaf].Count(), 1);
}
