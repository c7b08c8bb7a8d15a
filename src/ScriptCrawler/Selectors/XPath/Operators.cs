using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

internal static class Operators
{
    /// <summary>The binary operators but the union, loosest first.</summary>
    public static readonly string[][] ByPrecedence = [["or"], ["and"], ["=", "!="], ["<=", ">=", "<", ">"], ["+", "-"], ["*", "div", "mod"]];

    public static Expression Binary(string symbol, Expression left, Expression right) => symbol switch
    {
        "or" => Computed.OfBoolean(focus => left.IsTrue(focus) || right.IsTrue(focus)),
        "and" => Computed.OfBoolean(focus => left.IsTrue(focus) && right.IsTrue(focus)),
        "+" => Computed.OfNumber(focus => left.Number(focus) + right.Number(focus)),
        "-" => Computed.OfNumber(focus => left.Number(focus) - right.Number(focus)),
        "*" => Computed.OfNumber(focus => left.Number(focus) * right.Number(focus)),
        "div" => Computed.OfNumber(focus => left.Number(focus) / right.Number(focus)),
        "mod" => Computed.OfNumber(focus => left.Number(focus) % right.Number(focus)),
        _ => Computed.OfBoolean(focus => Compare(symbol, left.Evaluate(focus), right.Evaluate(focus), focus.Tree)),
    };

    public static Expression Union(List<Expression> parts) => new Computed(ResultKind.Nodes, focus =>
    {
        var nodes = new List<int>();
        foreach (var part in parts)
        {
            nodes.AddRange(part.Nodes(focus));
        }

        return nodes.InDocumentOrder();
    });

    public static Expression Filtered(Expression source, Predicate[] predicates) => new Computed(ResultKind.Nodes, focus =>
    {
        var nodes = new List<int>(source.Nodes(focus));
        foreach (var predicate in predicates)
        {
            predicate.Filter(focus.Run, nodes, 0);
        }

        return nodes;
    });

    // A set of nodes compares true if any of its nodes does.
    private static bool Compare(string symbol, object left, object right, Tree tree)
    {
        if (left is List<int> leftNodes && right is not bool)
        {
            foreach (var node in leftNodes)
            {
                var isTrue = symbol == "=" && right is string text
                    ? HasValue(tree, node, text)
                    : Compare(symbol, tree.StringValue(node), right, tree);
                if (isTrue)
                {
                    return true;
                }
            }

            return false;
        }

        if (right is List<int> && left is not bool)
        {
            return Compare(Reversed(symbol), right, left, tree);
        }

        return CompareScalars(symbol, left is List<int> ? XPathValues.ToBoolean(left) : left, right is List<int> ? XPathValues.ToBoolean(right) : right, tree);
    }

    private static bool HasValue(Tree tree, int node, string text) =>
        tree.Kind(node) is NodeKind.Attribute or NodeKind.Text ? tree.Peek(node).SequenceEqual(text) : tree.StringValue(node) == text;

    private static string Reversed(string symbol) => symbol switch
    {
        "<" => ">",
        ">" => "<",
        "<=" => ">=",
        ">=" => "<=",
        _ => symbol,
    };

    private static bool CompareScalars(string symbol, object left, object right, Tree tree) => symbol switch
    {
        "=" => AreEqual(left, right, tree),
        "!=" => !AreEqual(left, right, tree),
        "<" => XPathValues.ToNumber(left, tree) < XPathValues.ToNumber(right, tree),
        "<=" => XPathValues.ToNumber(left, tree) <= XPathValues.ToNumber(right, tree),
        _ => CompareScalars(Reversed(symbol), right, left, tree),
    };

    private static bool AreEqual(object left, object right, Tree tree) => (left, right) switch
    {
        (bool, _) or (_, bool) => XPathValues.ToBoolean(left) == XPathValues.ToBoolean(right),
        (double, _) or (_, double) => XPathValues.ToNumber(left, tree) == XPathValues.ToNumber(right, tree),
        _ => left.Equals(right),
    };
}
