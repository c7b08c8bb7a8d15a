namespace ScriptCrawler.Web;

/// <summary>Finds the name that a mistyped one was probably meant to be.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean X?", or "" when no name is near. A name that contains the typed one, or is in it, will do too.</summary>
    public static string Hint(string typed, IReadOnlyCollection<string> names)
    {
        var letters = string.Concat(typed.Where(char.IsLetterOrDigit));
        var meant = Nearest(typed, names) ?? Nearest(letters, names) ?? names.FirstOrDefault(name => Overlap(letters, name));
        return meant is null ? "" : $" Did you mean {meant}?";
    }

    /// <returns>The first of the nearest names, letter case aside; null when none is near.</returns>
    public static string? Nearest(string typed, IEnumerable<string> names) =>
        names
            .Select(name => (Name: name, Slips: Slips(typed.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Slips <= (typed.Length + 1) / 3)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();

    private static bool Overlap(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 4 && (a.Contains(b, StringComparison.OrdinalIgnoreCase) || b.Contains(a, StringComparison.OrdinalIgnoreCase));

    // A typo is a letter added, left out or changed, or two neighbours swapped.
    private static int Slips(string typed, string name)
    {
        var slips = new int[typed.Length + 1, name.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= name.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }
                var changed = slips[i - 1, j - 1] + (typed[i - 1] == name[j - 1] ? 0 : 1);
                slips[i, j] = Math.Min(changed, Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1);
                if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }
        return slips[typed.Length, name.Length];
    }
}
