using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

internal static class PseudoClasses
{
    /// <summary>The pseudo-class of this name that takes no argument, or null.</summary>
    public static Condition? Named(string name) => name switch
    {
        "root" => (run, element) => run.Tree.Parent(element) == Tree.Document,
        "scope" => (run, element) => element == run.Scope,
        "empty" => (run, element) => IsEmpty(run.Tree, element),
        "first-child" => (run, element) => run.Tree.PreviousElement(element) == Tree.None,
        "last-child" => (run, element) => run.Tree.NextElement(element) == Tree.None,
        "only-child" => Both(Named("first-child")!, Named("last-child")!),
        "first-of-type" => Nth(0, 1, ofType: true, fromEnd: false),
        "last-of-type" => Nth(0, 1, ofType: true, fromEnd: true),
        "only-of-type" => Both(Named("first-of-type")!, Named("last-of-type")!),
        "link" or "any-link" => (run, element) => run.Tree.HtmlTag(element) is Tag.A or Tag.Area && run.Tree.HasAttribute(element, "href"),
        "checked" => (run, element) => run.Tree.IsChecked(element),
        "disabled" => (run, element) => run.Tree.CanBeDisabled(element) && run.Tree.IsDisabled(element),
        "enabled" => (run, element) => run.Tree.CanBeDisabled(element) && !run.Tree.IsDisabled(element),
        "visited" or "hover" or "active" or "focus" or "target" => (_, _) => false,
        _ => null,
    };

    /// <summary>Matches the positions step × n + offset, for n from 0 up.</summary>
    public static Condition Nth(long step, long offset, bool ofType, bool fromEnd) => (run, element) =>
    {
        var distance = run.Tree.Siblings.PositionOf(element, ofType, fromEnd) - offset;
        return step == 0 ? distance == 0 : distance % step == 0 && distance / step >= 0;
    };

    public static Condition MatchesAny(ComplexSelector[] selectors) => (run, element) => Array.Exists(selectors, selector => selector.Matches(run, element));

    public static Condition MatchesNone(ComplexSelector[] selectors)
    {
        var matchesAny = MatchesAny(selectors);
        return (run, element) => !matchesAny(run, element);
    }

    public static Condition Has(ComplexSelector[] selectors) => (run, element) => Array.Exists(selectors, selector => selector.FindsFrom(run, element));

    public static Condition Lang(string language) => (run, element) => run.Tree.IsInLanguage(element, language);

    public static Condition Contains(string text) => (run, element) => run.Tree.StringValue(element).Contains(text, StringComparison.Ordinal);

    private static Condition Both(Condition first, Condition second) => (run, element) => first(run, element) && second(run, element);

    private static bool IsEmpty(Tree tree, int element)
    {
        var child = tree.FirstChild(element);
        while (child != Tree.None && tree.Kind(child) is not (NodeKind.Element or NodeKind.Text))
        {
            child = tree.NextSibling(child);
        }

        return child == Tree.None;
    }
}
