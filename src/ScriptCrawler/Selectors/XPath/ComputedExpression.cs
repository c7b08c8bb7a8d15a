namespace ScriptCrawler.Selectors.XPath;

/// <summary>An operator, a function call or a variable.</summary>
internal sealed class ComputedExpression(ResultKind kind, Func<Focus, object> evaluate) : Expression(kind)
{
    public static ComputedExpression OfBoolean(Func<Focus, bool> test) => new(ResultKind.Boolean, focus => XPathValues.Box(test(focus)));

    public static ComputedExpression OfNumber(Func<Focus, double> compute) => new(ResultKind.Number, focus => compute(focus));

    public static ComputedExpression OfText(Func<Focus, string> compute) => new(ResultKind.Text, compute);

    public override object Evaluate(Focus focus) => evaluate(focus);
}
