using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>Notes which selectors have ever matched. Only a selector's first calls are looked at closely; a later one costs a look-up, with no lock.</summary>
internal sealed class SelectorUsage : ISelectorObserver
{
    // A script may build selectors without end.
    public const int MostSelectors = 300;
    public const int MostPagesKept = 8;
    private const int CloseCalls = 64;
    private const int MostPagesEach = 3;
    private const int MostNodesEach = 50;
    private readonly ConcurrentDictionary<string, SelectorUse> css = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, SelectorUse> xpath = new(StringComparer.Ordinal);
    private readonly List<SelectorUse> uses = [];
    private readonly List<QueryStart> kept = [];
    private volatile bool isClosed;
    private volatile bool hasNewStarts;

    /// <summary>In the order of their first calls. Read it after <see cref="Close"/>.</summary>
    public IReadOnlyList<SelectorUse> All => uses;

    public void Ran(IQuery query, ReadOnlySpan<Selector> from, int matches)
    {
        // A query on an empty selection is not at fault: the one before it is.
        if (from.IsEmpty || isClosed)
        {
            return;
        }
        var known = query is CssQuery ? css : xpath;
        if (known.TryGetValue(query.Text, out var use) ? use.Calls < CloseCalls || (matches > 0 && !use.HasMatched) : uses.Count < MostSelectors)
        {
            lock (uses)
            {
                if (!isClosed)
                {
                    Examine(known.GetValueOrDefault(query.Text) ?? Add(known, query), from, matches);
                }
            }
        }
    }

    /// <summary>Tells the nodes that were kept during a page's callback which page they are from.</summary>
    public void NamePage(Response page)
    {
        if (!hasNewStarts || !page.HasTree)
        {
            return;
        }
        var context = page.Document.Root.Now(onlyInside: true).Tree.Page;
        lock (uses)
        {
            foreach (var start in kept.FindAll(start => start.Page == context))
            {
                (start.Url, start.Kind) = (page.Target.Display, page.Kind);
            }
            hasNewStarts = kept.Exists(start => start.Url is null);
        }
    }

    /// <summary>Stops listening, so that the queries that look for a cure do not count as the script's.</summary>
    public void Close()
    {
        lock (uses)
        {
            isClosed = true;
        }
    }

    private SelectorUse Add(ConcurrentDictionary<string, SelectorUse> known, IQuery query)
    {
        uses.Add(new SelectorUse(new Query(query.Text, IsCss: query is CssQuery)));
        return known[query.Text] = uses[^1];
    }

    private void Examine(SelectorUse use, ReadOnlySpan<Selector> from, int matches)
    {
        use.Calls++;
        var (tree, node) = from[0].Now(onlyInside: true);
        if (matches == 0)
        {
            if (!use.HasMatched)
            {
                Keep(use.Misses, tree.Page, from);
            }
            return;
        }
        use.HasMatched = true;
        use.Misses.ForEach(start => kept.Remove(start));
        use.Misses.Clear();
        if (node == Tree.Document && matches > 1)
        {
            var page = RuntimeHelpers.GetHashCode(tree.Page);
            (use.Repeats, use.LastPage) = (use.Repeats + (page == use.LastPage ? 1 : 0), page);
        }
        else if (node != Tree.Document && !use.Query.IsCss && use.Query.Text.AsSpan().TrimStart("( ") is ['/', '/', ..])
        {
            Keep(use.AbsoluteCalls, tree.Page, from);
        }
    }

    private void Keep(List<QueryStart> starts, PageContext page, ReadOnlySpan<Selector> from)
    {
        var start = starts.Find(start => start.Page == page);
        if (start is null)
        {
            if (starts.Count == MostPagesEach || kept.Select(other => other.Page).Append(page).Distinct().Count() > MostPagesKept)
            {
                return;
            }
            start = new QueryStart(page);
            starts.Add(start);
            kept.Add(start);
            hasNewStarts = true;
        }
        foreach (var node in from)
        {
            if (start.Nodes.Count < MostNodesEach && !start.Nodes.Contains(node))
            {
                start.Nodes.Add(node);
            }
        }
    }
}
