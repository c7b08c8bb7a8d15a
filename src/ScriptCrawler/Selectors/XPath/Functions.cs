using ScriptCrawler.Selectors.Trees;
using static ScriptCrawler.Selectors.XPath.ComputedExpression;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>XPath 1.0's functions, with has-class(), re:test() and a few from XPath 2.0 that people reach for.</summary>
internal static class Functions
{
    public static ComputedExpression Position { get; } = OfNumber(focus => focus.Position);

    /// <summary>How the function is called, for errors; null if there is no such function.</summary>
    public static string? Usage(string name) => name switch
    {
        "last" or "position" or "true" or "false" => "no arguments",
        "count" or "sum" => "one path",
        "name" or "local-name" or "namespace-uri" => "one path, or no arguments",
        "string" or "string-length" or "normalize-space" or "number" => "one argument, or none",
        "boolean" or "not" or "id" or "lang" or "floor" or "ceiling" or "round" or "lower-case" or "upper-case" => "one argument",
        "starts-with" or "ends-with" or "contains" or "substring-before" or "substring-after" => "two arguments",
        "substring" => "a text, a start and perhaps a length",
        "translate" => "three arguments",
        "concat" => "two or more arguments",
        "has-class" => "one or more class names",
        "re:test" or "re:match" => "a text, a pattern and perhaps flags",
        "re:replace" => "a text, a pattern, flags and a replacement",
        _ => null,
    };

    /// <summary>The call, or null if the function does not take these arguments.</summary>
    public static Expression? Call(string name, Expression[] arguments)
    {
        if (arguments is [] && name is "name" or "local-name" or "namespace-uri" or "string" or "string-length" or "normalize-space" or "number")
        {
            arguments = [new LocationPath(null, [new Step(Axis.Self, NodeTest.AnyNode, [])])];
        }

        return OnText(name, arguments) ?? OnNodes(name, arguments) ?? OnNumbersAndBooleans(name, arguments);
    }

    private static ComputedExpression? OnNodes(string name, Expression[] arguments) => (name, arguments) switch
    {
        ("last", []) => OfNumber(focus => focus.Size),
        ("position", []) => Position,
        ("count", [{ Kind: ResultKind.Nodes } path]) => OfNumber(focus => path.Nodes(focus).Count),
        ("count", [{ Kind: ResultKind.Matches } matches]) => OfNumber(focus => ((MatchElements)matches.Evaluate(focus)).Nodes.Count),
        ("sum", [{ Kind: ResultKind.Nodes } path]) => OfNumber(focus => path.Nodes(focus).Sum(node => XPathValues.Parse(focus.Tree.StringValue(node)))),
        ("name", [{ Kind: ResultKind.Nodes } path]) => OfFirst(path, (tree, node) => tree.Name(node)),
        ("local-name", [{ Kind: ResultKind.Nodes } path]) => OfFirst(path, (tree, node) => tree.LocalName(node).ToString()),
        ("namespace-uri", [{ Kind: ResultKind.Nodes } path]) => OfFirst(path, (tree, node) => tree.NamespaceUri(node)),
        ("id", [var ids]) => new ComputedExpression(ResultKind.Nodes, focus => WithIds(ids.Evaluate(focus), focus)),
        ("lang", [var language]) => OfBoolean(focus => focus.Tree.IsInLanguage(focus.Node, language.Text(focus))),
        ("has-class", [_, ..]) => OfBoolean(focus => Array.TrueForAll(arguments, word => focus.Tree.HasWord(focus.Node, "class", word.Text(focus)))),
        _ => null,
    };

    private static ComputedExpression? OnText(string name, Expression[] arguments) => (name, arguments) switch
    {
        ("string", [var text]) => OfText(text.Text),
        ("concat", [_, _, ..]) => OfText(focus => string.Concat(arguments.Select(part => part.Text(focus)))),
        ("starts-with", [var text, var part]) => OfBoolean(focus => text.Text(focus).StartsWith(part.Text(focus), StringComparison.Ordinal)),
        ("ends-with", [var text, var part]) => OfBoolean(focus => text.Text(focus).EndsWith(part.Text(focus), StringComparison.Ordinal)),
        ("contains", [var text, var part]) => OfBoolean(focus => text.Text(focus).Contains(part.Text(focus), StringComparison.Ordinal)),
        ("substring-before", [var text, var part]) => OfText(focus => TextFunctions.Split(text.Text(focus), part.Text(focus)).Before),
        ("substring-after", [var text, var part]) => OfText(focus => TextFunctions.Split(text.Text(focus), part.Text(focus)).After),
        ("substring", [var text, var start]) => OfText(focus => TextFunctions.Substring(text.Text(focus), start.Number(focus), null)),
        ("substring", [var text, var start, var length]) =>
            OfText(focus => TextFunctions.Substring(text.Text(focus), start.Number(focus), length.Number(focus))),
        ("string-length", [var text]) => OfNumber(focus => text.Text(focus).EnumerateRunes().Count()),
        ("normalize-space", [var text]) => OfText(focus => AsciiSpace.Collapse(text.Text(focus))),
        ("translate", [var text, var from, var to]) => OfText(focus => TextFunctions.Translate(text.Text(focus), from.Text(focus), to.Text(focus))),
        ("lower-case", [var text]) => OfText(focus => text.Text(focus).ToLowerInvariant()),
        ("upper-case", [var text]) => OfText(focus => text.Text(focus).ToUpperInvariant()),
        ("re:test", [var text, var pattern]) => OfBoolean(focus => RegexFunctions.Test(text.Text(focus), pattern.Text(focus), "")),
        ("re:test", [var text, var pattern, var flags]) =>
            OfBoolean(focus => RegexFunctions.Test(text.Text(focus), pattern.Text(focus), flags.Text(focus))),
        ("re:match", [var text, var pattern]) => MatchElements.Of(text, pattern, new Constant("")),
        ("re:match", [var text, var pattern, var flags]) => MatchElements.Of(text, pattern, flags),
        ("re:replace", [var text, var pattern, var flags, var with]) =>
            OfText(focus => RegexFunctions.Replace(text.Text(focus), pattern.Text(focus), flags.Text(focus), with.Text(focus))),
        _ => null,
    };

    private static ComputedExpression? OnNumbersAndBooleans(string name, Expression[] arguments) => (name, arguments) switch
    {
        ("boolean", [var value]) => OfBoolean(value.IsTrue),
        ("not", [var value]) => OfBoolean(focus => !value.IsTrue(focus)),
        ("true" or "false", []) => OfBoolean(_ => name == "true"),
        ("number", [var value]) => OfNumber(value.Number),
        ("floor", [var value]) => OfNumber(focus => Math.Floor(value.Number(focus))),
        ("ceiling", [var value]) => OfNumber(focus => Math.Ceiling(value.Number(focus))),
        ("round", [var value]) => OfNumber(focus => TextFunctions.Round(value.Number(focus))),
        _ => null,
    };

    private static ComputedExpression OfFirst(Expression path, Func<Tree, int, string> read) =>
        OfText(focus => path.Nodes(focus) is [var first, ..] ? read(focus.Tree, first) : "");

    private static List<int> WithIds(object value, Focus focus)
    {
        var tree = focus.Tree;
        var texts = value is List<int> nodes ? nodes.Select(tree.StringValue) : [XPathValues.ToText(value, tree)];
        var wanted = texts.SelectMany(AsciiSpace.Words).ToHashSet();
        return [.. tree.DescendantElements(tree.RootOf(focus.Node)).Where(element => tree.Attribute(element, "id") is { } id && wanted.Remove(id))];
    }
}
