using System.Runtime.CompilerServices;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Tracing;

/// <summary>The selectors of one run, each under the one whose matches it started from.</summary>
/// <param name="sourceOf">Where the script has a selector, given its text as it was run.</param>
internal sealed class SelectorTrace(Func<string, ScriptSelector> sourceOf) : ISelectorTracer
{
    // A script may build selectors without end.
    private const int MostSelectors = 1000;
    private readonly Lock gate = new();
    private readonly OrderedDictionary<PageContext, TracedPage> pages = [];
    private readonly OrderedDictionary<string, TracedSelector> selectors = [];
    private readonly ConditionalWeakTable<Selector, Origin> origins = [];

    public IEnumerable<TracedPage> Pages => pages.Values;

    /// <summary>In the order of their first calls.</summary>
    public IEnumerable<TracedSelector> Selectors => selectors.Values;

    public TracedSelector? Find(string key) => selectors.GetValueOrDefault(key);

    public TracedPage? PageOf(Document page) => pages.GetValueOrDefault(page.Tree.Page);

    public void Opened(Document page)
    {
        lock (gate)
        {
            pages[page.Tree.Page] = new TracedPage(page.Tree, page.Url.Anonymous);
        }
    }

    public void Gave(SelectorCall call, ReadOnlySpan<Selector> from, ReadOnlySpan<Selector> matches)
    {
        lock (gate)
        {
            var (tree, node) = from[0].Now(onlyInside: true);
            var parent = Use(from[0]);
            Use(from[^1]);
            if (!pages.TryGetValue(tree.Page, out var page) || (parent is null && node != Tree.Document)
                || Add(call, parent) is not { } selector)
            {
                return;
            }
            selector.Pages.Add(page);
            for (var index = 0; index < matches.Length; index++)
            {
                origins.AddOrUpdate(matches[index], new Origin(selector, IsFirst: index == 0));
            }
        }
    }

    public void Read(Selector match, Reading reading, string? attribute = null)
    {
        lock (gate)
        {
            var selector = Use(match);
            selector?.Readings.Add(reading);
            if (attribute is not null)
            {
                selector?.Attributes.Add(attribute);
            }
        }
    }

    public void Listed(Selector match)
    {
        lock (gate)
        {
            Use(match)?.TakesAll = true;
        }
    }

    private TracedSelector? Use(Selector match)
    {
        if (origins.TryGetValue(match, out var origin) && !origin.IsFirst)
        {
            origin.Selector.TakesAll = true;
        }
        return origin?.Selector;
    }

    private TracedSelector? Add(SelectorCall call, TracedSelector? parent)
    {
        var source = sourceOf(call.Query.Text);
        var key = $"{parent?.Key}\n{source.Id} {call.Query.Language} {call.Axis?.Method.Name} {call.Variables}";
        if (!selectors.TryGetValue(key, out var selector) && selectors.Count < MostSelectors)
        {
            selectors[key] = selector = new TracedSelector(key, source, call, parent);
            parent?.Children.Add(selector);
        }
        return selector;
    }

    private sealed record Origin(TracedSelector Selector, bool IsFirst);
}
