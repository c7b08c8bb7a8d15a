using System.Text.RegularExpressions;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.XPath;

namespace ScriptCrawler.Authoring.Repairing.Tracing;

/// <summary>One use of a selector in a run: where it started, and what the script took from its matches.</summary>
/// <param name="key">The same for the same use in another run.</param>
/// <param name="parent">The selector whose matches it started from; null for a page.</param>
internal sealed partial class TracedSelector(string key, ScriptSelector source, SelectorCall call, TracedSelector? parent)
{
    public string Key => key;

    public ScriptSelector Source => source;

    public string Text => source.Text;

    public bool IsCss => call.Query is CssQuery;

    public bool HasVariables => call.Variables is not null;

    public Func<Tree, int, IEnumerable<int>>? Axis => call.Axis;

    public TracedSelector? Parent => parent;

    public List<TracedSelector> Children { get; } = [];

    public HashSet<TracedPage> Pages { get; } = [];

    public HashSet<Reading> Readings { get; } = [];

    public SortedSet<string> Attributes { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether the script uses more than the first match.</summary>
    public bool TakesAll { get; set; }

    /// <summary>Of <c>normalize-space(.//h2)</c> and the like, the path that says which element is read.</summary>
    public Group? WrappedPath => !IsCss && StringFunction().Match(Text) is { Success: true } found ? found.Groups["path"] : null;

    /// <summary>What a selector gives in this one's place. Null if it is not valid there.</summary>
    public Place[]? Run(string text, Place scope)
    {
        try
        {
            var (tree, nodes) = Axis is not null ? (scope.Tree, [.. Axis(scope.Tree, scope.Node).Where(CssQuery.Compile(text).AsFilter(scope))])
                : IsCss ? CssQuery.Compile(text).Run(scope, null)
                : XPathQuery.Compile(text).Run(scope, call.Variables);
            return [.. nodes.Take(TakesAll ? nodes.Count : 1).Select(node => new Place(tree, node))];
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(normalize-space|string)\((?<path>[./](?>[^()]|(?<open>\()|(?<-open>\)))*(?(open)(?!)))\)$")]
    private static partial Regex StringFunction();
}
