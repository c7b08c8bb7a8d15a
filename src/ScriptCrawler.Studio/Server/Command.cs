using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Studio.Pages;

namespace ScriptCrawler.Studio.Server;

/// <summary>What the page asks for. Each <paramref name="Type"/> uses only some of the other members.</summary>
/// <param name="Id">Comes back with the answer.</param>
internal sealed record Command(int Id, string Type)
{
    /// <summary>The id of a page of the sample.</summary>
    public string? Page { get; init; }

    public int Element { get; init; }

    public Tool Tool { get; init; }

    public bool Toggles { get; init; }

    /// <summary>The number of a callback among the script's.</summary>
    public int Callback { get; init; }

    /// <summary>The name of a field or a column.</summary>
    public string? Field { get; init; }

    public ValueKind Kind { get; init; }

    /// <summary>An address, a selector, a new name, or the field whose place another takes.</summary>
    public string? Text { get; init; }

    /// <summary>The number of a row or of a list.</summary>
    public int Number { get; init; }
}
