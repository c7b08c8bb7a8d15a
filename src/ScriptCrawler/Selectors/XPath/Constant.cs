namespace ScriptCrawler.Selectors.XPath;

internal sealed class Constant(object value) : Expression(value is string ? ResultKind.Text : ResultKind.Number)
{
    public object Value => value;

    public override object Evaluate(Focus focus) => value;
}
