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

    /// <summary>Whether it depends on values that the script works out as it runs.</summary>
    public bool IsMadeUp => HasVariables || source.Literals.Count == 0;

    public Func<Tree, int, IEnumerable<int>>? Axis => call.Axis;

    public TracedSelector? Parent => parent;

    public List<TracedSelector> Children { get; } = [];

    public HashSet<TracedPage> Pages { get; } = [];

    public HashSet<Reading> Readings { get; } = [];

    public SortedSet<string> Attributes { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether the script uses more than the first match.</summary>
    public bool TakesAll { get; set; }

    /// <summary>Of <c>normalize-space(.//h2)</c> and the like, the path that says which element is read.</summary>
    public Group? WrappedPath => !IsCss && StringFunction().Match(Text) is { Success: true } found
        && XPathQuery.Compile(found.Groups["path"].Value).SelectsNodes ? found.Groups["path"] : null;

    /// <summary>A use in the same place for which a selector has yet to be written.</summary>
    public TracedSelector Afresh(bool takesAll, bool inCss = false) =>
        new(key, source, new SelectorCall(inCss ? CssQuery.Compile("*") : call.Query), parent: null) { TakesAll = takesAll };

    /// <summary>What a selector gives in this one's place. Null if it is not valid there.</summary>
    /// <param name="most">How many matches are wanted, if the script does not take all.</param>
    public Place[]? Run(string text, Place scope, int most = 1)
    {
        try
        {
            var (tree, nodes) = Axis is not null
                ? (scope.Tree, [.. Axis(scope.Tree, scope.Node).Where(CssQuery.Compile(text).AsFilter(scope))])
                : IsCss ? CssQuery.Compile(text).Run(scope, null)
                : XPathQuery.Compile(text).Run(scope, call.Variables);
            return [.. nodes.Take(TakesAll ? nodes.Count : most).Select(node => new Place(tree, node))];
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(normalize-space|string)\((?<path>[./\w@*](?>[^()]|(?<open>\()|(?<-open>\)))*(?(open)(?!)))\)$")]
    private static partial Regex StringFunction();
}
