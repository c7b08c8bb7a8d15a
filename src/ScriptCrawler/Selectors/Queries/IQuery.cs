using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>A compiled selector. Any number of threads may run it at once.</summary>
internal interface IQuery
{
    string Language { get; }

    string Text { get; }

    /// <summary>Whether the result can depend on nodes outside the one that the query starts from.</summary>
    bool LooksOutside { get; }

    /// <summary>The matching nodes in document order, and the tree that they are in.</summary>
    (Tree Tree, List<int> Nodes) Run(Place start, object? variables);
}
