namespace ScriptCrawler.Selectors.Trees;

/// <summary>The state of a form's controls when the page has just loaded.</summary>
internal static class ControlStates
{
    public static string InputType(this Tree tree, int control) => tree.Attribute(control, "type")?.ToLowerInvariant() ?? "";

    public static bool IsCheckable(this Tree tree, int control) => tree.HtmlTag(control) == Tag.Input && tree.InputType(control) is "checkbox" or "radio";

    public static bool IsChecked(this Tree tree, int element) =>
        tree.HtmlTag(element) == Tag.Option ? tree.HasAttribute(element, "selected") : tree.IsCheckable(element) && tree.HasAttribute(element, "checked");

    public static bool CanBeDisabled(this Tree tree, int element) =>
        tree.HtmlTag(element) is Tag.Input or Tag.Button or Tag.Select or Tag.Textarea or Tag.Fieldset or Tag.Optgroup or Tag.Option;

    public static bool IsDisabled(this Tree tree, int control)
    {
        if (tree.HasAttribute(control, "disabled"))
        {
            return true;
        }

        if (tree.HtmlTag(control) is Tag.Option or Tag.Optgroup)
        {
            return tree.HtmlTag(tree.Parent(control)) == Tag.Optgroup && tree.HasAttribute(tree.Parent(control), "disabled");
        }

        // A disabled fieldset disables all in it but its first legend.
        for (var inner = control; tree.ParentElement(inner) is not Tree.None and var outer; inner = outer)
        {
            if (tree.HtmlTag(outer) == Tag.Fieldset && tree.HasAttribute(outer, "disabled")
                && !(tree.HtmlTag(inner) == Tag.Legend && tree.Siblings.PositionOf(inner, ofType: true, fromEnd: false) == 1))
            {
                return true;
            }
        }

        return false;
    }
}
