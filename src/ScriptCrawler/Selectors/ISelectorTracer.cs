using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors;

/// <summary>What a script takes from a match.</summary>
internal enum Reading
{
    Text,
    Attribute,

    /// <summary>All that is in it: its markup, its links or its form.</summary>
    Content,
    Table,
}

/// <summary>A query, and how it was run.</summary>
/// <param name="Axis">For <c>Find</c> and its kin, the elements that the query chooses from.</param>
internal readonly record struct SelectorCall(IQuery Query, object? Variables = null, Func<Tree, int, IEnumerable<int>>? Axis = null);

/// <summary>Follows each match from its page through its query to what is read of it. Too costly for a real crawl.</summary>
internal interface ISelectorTracer
{
    void Opened(Document page);

    void Gave(SelectorCall call, ReadOnlySpan<Selector> from, ReadOnlySpan<Selector> matches);

    void Read(Selector match, Reading reading, string? attribute = null);

    /// <summary>The script goes through all the matches of the query that gave this one.</summary>
    void Listed(Selector match);
}
