using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors;

internal static class SelectorTracing
{
    /// <summary>For a query that the crawler runs for the script, to find a form or the places to take links from.</summary>
    public static void GaveRegions(this ISelectorTracer tracer, IQuery query, Place root, List<int> nodes, bool takesAll)
    {
        Selector[] matches = [.. nodes.Select(node => new Selector(root with { Node = node }))];
        tracer.Gave(new SelectorCall(query), [new Selector(root)], matches);
        if (matches is [var first, ..])
        {
            tracer.Read(first, Reading.Content);
            if (takesAll)
            {
                tracer.Listed(first);
            }
        }
    }
}
