using System.Reflection;
using System.Runtime.ExceptionServices;
using System.Text.Json.Nodes;
using Json.Path;
using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Extraction.Json;

/// <summary>
/// A compiled JSONPath. JsonPath.Net parses it and tests its filters. The walk is ours, because the library's recurses, has no
/// limit, and builds a location for every value that it passes.
/// </summary>
internal sealed class PathQuery
{
    private static readonly BoundedCache<PathQuery> Cache = new(text => new PathQuery(text));

    private readonly string text;
    private readonly JsonPath path;
    private readonly bool descendsInFilter;

    static PathQuery() => PathPatterns.Register();

    private PathQuery(string text)
    {
        var written = new PathText(text);
        (this.text, descendsInFilter) = (text, written.DescentsInFilters > 0);
        try
        {
            path = JsonPath.Parse(written.Standard, new PathParsingOptions { TolerateExtraWhitespace = true });
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library runs off the end of some incomplete paths.
            throw written.Error(error is PathParseException { Index: var index } ? index : int.MaxValue);
        }
    }

    /// <summary>Whether it names one place, as "a.b[0]" does.</summary>
    public bool IsSingular => path.IsSingular;

    /// <exception cref="ArgumentException">The path is wrong.</exception>
    public static PathQuery Compile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Cache.Get(path);
    }

    /// <summary>The matches, found as they are asked for.</summary>
    public IEnumerable<JsonNode?> Run(JsonNode? root)
    {
        if (descendsInFilter)
        {
            // There the library recurses, and a script can build a value of any depth. Our walk refuses one that is too deep.
            _ = SelfAndInside(root).Count();
        }

        var steps = 0;
        IEnumerable<JsonNode?> matches = [root];
        foreach (var segment in path.Segments)
        {
            matches = (segment.IsRecursive ? matches.SelectMany(SelfAndInside).Select(Counted) : matches)
                .SelectMany(node => segment.Selectors is [var only] ? Select(only, node, root) : segment.Selectors.SelectMany(selector => Select(selector, node, root)))
                .Select(Counted);
        }

        return matches;

        JsonNode? Counted(JsonNode? node) => ++steps <= JsonLimits.MaxPathSteps ? node : throw JsonLimits.TooManySteps(text);
    }

    private static IEnumerable<JsonNode?> Select(ISelector selector, JsonNode? node, JsonNode? root) => (selector, node) switch
    {
        (NameSelector { Name: var name }, JsonObject fields) when fields.TryGetPropertyValue(name, out var value) => [value],
        (IndexSelector { Index: var index }, JsonArray array) when index < array.Count && index >= -array.Count => [array[index < 0 ? array.Count + index : index]],
        (SliceSelector slice, JsonArray array) => Slice(slice, array),
        (WildcardSelector, _) => Children(node),
        (FilterSelector filter, _) => Children(node).Where(child => Passes(filter, child, root)),
        _ => [],
    };

    private static IEnumerable<JsonNode?> Slice(SliceSelector slice, JsonArray array)
    {
        long step = slice.Step ?? 1;
        var (lowest, highest) = step > 0 ? (0, array.Count) : (-1, array.Count - 1);
        var end = Bound(slice.End) ?? (step > 0 ? highest : lowest);
        for (long index = Bound(slice.Start) ?? (step > 0 ? lowest : highest); step > 0 ? index < end : step < 0 && index > end; index += step)
        {
            yield return array[(int)index];
        }

        int? Bound(int? written) => written is { } index ? Math.Clamp(index < 0 ? array.Count + index : index, lowest, highest) : null;
    }

    private static bool Passes(FilterSelector filter, JsonNode? node, JsonNode? root)
    {
        try
        {
            return filter.Expression.Evaluate(root, node);
        }
        catch (TargetInvocationException error) when (error.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
            throw;
        }
    }

    private static IEnumerable<JsonNode?> Children(JsonNode? node) => node switch
    {
        JsonObject fields => fields.Select(field => field.Value),
        JsonArray array => array,
        _ => [],
    };

    /// <summary>Each value before those inside it.</summary>
    private static IEnumerable<JsonNode?> SelfAndInside(JsonNode? top)
    {
        var open = new Stack<IEnumerator<JsonNode?>>([Enumerable.Repeat(top, 1).GetEnumerator()]);
        while (open.TryPeek(out var siblings))
        {
            if (!siblings.MoveNext())
            {
                open.Pop();
                continue;
            }

            yield return siblings.Current;
            if (siblings.Current is JsonObject or JsonArray)
            {
                JsonLimits.CheckDepth(open.Count);
                open.Push(Children(siblings.Current).GetEnumerator());
            }
        }
    }
}
