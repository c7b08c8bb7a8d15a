namespace ScriptCrawler.Cli.Completing;

/// <summary>What can complete a word.</summary>
/// <param name="Kind">"words"; "paths", which the shell must quote; or "files", for the shell's own completion of file names.</param>
internal sealed record Choices(string Kind, IReadOnlyList<string> Words)
{
    public static Choices Files { get; } = new("files", []);

    public static Choices Among(IEnumerable<string> words, string typed, StringComparison comparison = StringComparison.Ordinal) =>
        new("words", [.. words.Where(word => word.StartsWith(typed, comparison)).Distinct().Order(StringComparer.Ordinal)]);
}
