using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors;

/// <summary>Hears of every selector that a script runs, so that those that never match can be reported.</summary>
internal interface ISelectorObserver
{
    ISelectorTracer? Tracer => null;

    /// <param name="from">The nodes that the query started from.</param>
    void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches);
}
