namespace ScriptCrawler.Authoring.Pointing;

/// <summary>What a click on an element would do.</summary>
/// <param name="Label">In a few words.</param>
/// <param name="Elements">Those that it is about.</param>
/// <param name="Edit">Gives the script's new text. Null if the script stays as it is.</param>
internal sealed record Gesture(string Label, IReadOnlyList<int> Elements, Func<string>? Edit = null)
{
    /// <summary>The field to select afterwards.</summary>
    public string? Field { get; init; }

    /// <summary>Elements that look the same, but that it does not take.</summary>
    public IReadOnlyList<int> Alike { get; init; } = [];

    /// <summary>The URL of a page to show afterwards.</summary>
    public string? Opens { get; init; }
}
