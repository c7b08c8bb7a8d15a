using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>=, !=, &lt;, &lt;=, &gt; and &gt;=.</summary>
internal static class Comparisons
{
    private const int FewNodes = 16;

    public static Expression Make(string symbol, Expression left, Expression right)
    {
        if (symbol == "=" && left.Kind == ResultKind.Nodes && right.Kind == ResultKind.Nodes)
        {
            return ComputedExpression.OfBoolean(focus => ShareValue(focus.Run, left.Nodes(focus), right.Nodes(focus)));
        }

        var comparison = ComputedExpression.OfBoolean(focus => Compare(symbol, left.Evaluate(focus), right.Evaluate(focus), focus.Tree));
        if (left == Functions.Position && symbol is "=" or "<" or "<=" && right is Constant { Value: double last })
        {
            comparison.LastPosition = last;
        }

        return comparison;
    }

    // In a join such as [@for = //input/@id], the larger set is the same each time, so its values are gathered once.
    private static bool ShareValue(XPathEvaluation run, List<int> left, List<int> right)
    {
        var (fewer, more) = left.Count < right.Count ? (left, right) : (right, left);
        if (more.Count <= FewNodes)
        {
            return Compare("=", fewer, more, run.Tree);
        }

        var values = run.ValuesOf(more);
        return fewer.Exists(node => values.Contains(run.Tree.StringValue(node)));
    }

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

        if (left is MatchElements matches)
        {
            return right is bool ? Compare(symbol, matches.Nodes.Count > 0, right, tree) : AnyCompares(symbol, matches, right, tree);
        }

        if (right is MatchElements || (right is List<int> && left is not bool))
        {
            return Compare(Reversed(symbol), right, left, tree);
        }

        return CompareScalars(symbol, left is List<int> ? XPathValues.ToBoolean(left) : left, right is List<int> ? XPathValues.ToBoolean(right) : right, tree);
    }

    private static bool AnyCompares(string symbol, MatchElements matches, object right, Tree tree) => matches.Texts.Any(text => Compare(symbol, text, right, tree));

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
