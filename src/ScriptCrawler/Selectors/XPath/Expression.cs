namespace ScriptCrawler.Selectors.XPath;

internal abstract class Expression(ResultKind kind)
{
    public ResultKind Kind => kind;

    /// <summary>For a test such as position() &lt; 3, a position past which it is never true.</summary>
    public double? LastPosition { get; set; }

    /// <summary>The value; a list that it gives is not to be changed.</summary>
    public abstract object Evaluate(Focus focus);

    public virtual bool IsTrue(Focus focus) => XPathValues.ToBoolean(Evaluate(focus));

    public string Text(Focus focus) => XPathValues.ToText(Evaluate(focus), focus.Tree);

    public double Number(Focus focus) => XPathValues.ToNumber(Evaluate(focus), focus.Tree);

    public List<int> Nodes(Focus focus) => (List<int>)Evaluate(focus);
}
