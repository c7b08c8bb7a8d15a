namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Sets of words as their sorted hashes, which are quick to compare.</summary>
internal static class Features
{
    public static int[] Of(IEnumerable<string> words) => Of(words.Select(StringComparer.Ordinal.GetHashCode));

    public static int[] Of(IEnumerable<int> hashes)
    {
        int[] set = [.. hashes.Distinct()];
        Array.Sort(set);
        return set;
    }

    /// <summary>The share of all the words that both sets have. One of them must have some.</summary>
    public static double Overlap(int[] one, int[] other)
    {
        var shared = 0;
        for (int left = 0, right = 0; left < one.Length && right < other.Length;)
        {
            var order = one[left].CompareTo(other[right]);
            (shared, left, right) = (shared + (order == 0 ? 1 : 0), left + (order <= 0 ? 1 : 0), right + (order >= 0 ? 1 : 0));
        }
        return shared / (double)(one.Length + other.Length - shared);
    }
}
