namespace ScriptCrawler.Scripting.Packages;

/// <summary>What <c>#r "nuget: Name, 1.2.3"</c> asks for. <paramref name="Versions"/> is a range as NuGet writes it.</summary>
internal sealed record PackageName(string Id, string Versions)
{
    private const string Prefix = "nuget:";

    public static bool IsMeant(string directive) => directive.TrimStart().StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <returns>Null when the text is no package name with an optional version.</returns>
    public static PackageName? Parse(string directive)
    {
        var parts = directive.TrimStart()[Prefix.Length..].Split(',', 2, StringSplitOptions.TrimEntries);
        var (id, version) = (parts[0], parts is [_, { Length: > 0 } given] ? given : "*");
        if (id.Length == 0 || !IsMadeOf(id, "._-") || !IsMadeOf(version, ".-+*[](), ") || char.IsLetter(version[0]))
        {
            return null;
        }

        // To NuGet a bare version means "or later", and a script should get what it says.
        var isBare = char.IsAsciiDigit(version[0]) && !version.Contains('*');
        return new PackageName(id, isBare ? $"[{version}]" : version);
    }

    private static bool IsMadeOf(string text, string signs) => text.All(letter => char.IsAsciiLetterOrDigit(letter) || signs.Contains(letter));
}
