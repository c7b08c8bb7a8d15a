using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

internal sealed class XPathQuery : IQuery
{
    private static readonly BoundedCache<XPathQuery> Cache = new(text => new XPathQuery(text));

    private readonly Expression expression;

    private XPathQuery(string text)
    {
        var parser = new XPathParser(text);
        expression = parser.Parse();
        (Text, LooksOutside) = (text, parser.LooksOutside);
    }

    public string Language => "XPath";

    public string Text { get; }

    public bool LooksOutside { get; }

    public bool SelectsNodes => expression.Kind == ResultKind.Nodes;

    public static XPathQuery Compile(string text) => Cache.Get(text);

    public (Tree Tree, List<int> Nodes) Run(Place start, object? variables)
    {
        var tree = start.Tree;
        var value = expression.Evaluate(new Focus(new XPathEvaluation(start, Text, variables), start.Node));
        return value switch
        {
            List<int> nodes => (tree, nodes),
            MatchElements matches => (matches.Tree, matches.Nodes),
            _ => (Tree.OfText(XPathValues.ToText(value, tree), tree.Page), [1]),
        };
    }
}
