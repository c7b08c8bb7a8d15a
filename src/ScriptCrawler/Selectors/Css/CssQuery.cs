using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

internal sealed class CssQuery : IQuery
{
    private static readonly BoundedCache<CssQuery> Cache = new(text => new CssQuery(text));

    private readonly CssPath[] paths;

    private CssQuery(string text)
    {
        var parser = new CssParser(text);
        paths = parser.Parse();
        (Text, LooksOutside) = (text, parser.LooksOutside);
    }

    public string Language => "CSS";

    public string Text { get; }

    public bool LooksOutside { get; }

    public static CssQuery Compile(string text) => Cache.Get(text);

    public static bool IsValid(string text)
    {
        try
        {
            Compile(text);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    public (Tree Tree, List<int> Nodes) Run(Place start, object? variables)
    {
        var run = new CssEvaluation(start.Tree, start.Node);
        var nodes = paths[0].From(run, start.Node);
        foreach (var path in paths.AsSpan(1))
        {
            nodes.AddRange(path.From(run, start.Node));
        }

        return (start.Tree, paths.Length > 1 ? nodes.InDocumentOrder() : nodes);
    }

    /// <summary>The test of whether an element matches, wherever in the page the rest of the selector does.</summary>
    public Func<int, bool> AsFilter(Place scope)
    {
        if (!Array.TrueForAll(paths, path => path.SelectsElements && path.Selector.Compounds[0].Combinator == Combinator.DescendantOrSelf))
        {
            throw new ArgumentException(
                $"The CSS selector \"{Text}\" cannot filter elements, because it starts with a combinator or ends with ::text or ::attr(). Use Css(…) for it.");
        }

        var run = new CssEvaluation(scope.Tree, scope.Node);
        var matchesAny = PseudoClasses.MatchesAny([.. paths.Select(path => path.Selector)]);
        return element => matchesAny(run, element);
    }
}
