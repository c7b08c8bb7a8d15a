using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors.XPath;

internal static class Operators
{
    /// <summary>The binary operators but the union, loosest first.</summary>
    public static readonly string[][] ByPrecedence = [["or"], ["and"], ["=", "!="], ["<=", ">=", "<", ">"], ["+", "-"], ["*", "div", "mod"]];

    public static Expression Binary(string symbol, Expression left, Expression right) => symbol switch
    {
        "or" => ComputedExpression.OfBoolean(focus => left.IsTrue(focus) || right.IsTrue(focus)),
        "and" => ComputedExpression.OfBoolean(focus => left.IsTrue(focus) && right.IsTrue(focus)),
        "+" => ComputedExpression.OfNumber(focus => left.Number(focus) + right.Number(focus)),
        "-" => ComputedExpression.OfNumber(focus => left.Number(focus) - right.Number(focus)),
        "*" => ComputedExpression.OfNumber(focus => left.Number(focus) * right.Number(focus)),
        "div" => ComputedExpression.OfNumber(focus => left.Number(focus) / right.Number(focus)),
        "mod" => ComputedExpression.OfNumber(focus => left.Number(focus) % right.Number(focus)),
        _ => Comparisons.Make(symbol, left, right),
    };

    public static Expression Union(List<Expression> parts) => new ComputedExpression(ResultKind.Nodes, focus =>
    {
        var nodes = new List<int>();
        foreach (var part in parts)
        {
            nodes.AddRange(part.Nodes(focus));
        }

        return nodes.InDocumentOrder();
    });

    public static Expression Filtered(Expression source, Predicate[] predicates) => new ComputedExpression(ResultKind.Nodes, focus =>
    {
        var nodes = new List<int>(source.Nodes(focus));
        foreach (var predicate in predicates)
        {
            predicate.Filter(focus.Run, nodes, 0);
        }

        return nodes;
    });
}
