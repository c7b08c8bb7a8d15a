using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>The default values of form controls.</summary>
internal static class ControlValues
{
    public static bool IsSubmitButton(this Tree tree, int control) => tree.HtmlTag(control) switch
    {
        Tag.Button => tree.InputType(control) is not ("button" or "reset"),
        Tag.Input => tree.InputType(control) is "submit" or "image",
        _ => false,
    };

    public static bool IsButton(this Tree tree, int control) =>
        tree.IsSubmitButton(control) || tree.HtmlTag(control) == Tag.Button || tree.InputType(control) is "button" or "reset";

    /// <summary>The value of an input or a button, cleaned as its type demands.</summary>
    public static string Value(this Tree tree, int control)
    {
        var value = tree.Attribute(control, "value");
        var oneLine = value?.Replace("\r", "", StringComparison.Ordinal).Replace("\n", "", StringComparison.Ordinal) ?? "";
        return (tree.HtmlTag(control) == Tag.Button ? "hidden" : tree.InputType(control)) switch
        {
            "hidden" => value ?? "",
            "submit" => value ?? "Submit",
            "checkbox" or "radio" => value ?? "on",
            "email" or "url" => oneLine.AsSpan().Trim(AsciiSpace.Characters).ToString(),
            "number" => Number(value) is null ? "" : oneLine,
            "range" => RangeValue(tree, control).ToString(CultureInfo.InvariantCulture),
            "color" => value is ['#', _, _, _, _, _, _] && value.Skip(1).All(char.IsAsciiHexDigit) ? value.ToLowerInvariant() : "#000000",
            _ => oneLine,
        };
    }

    public static IEnumerable<string> SelectedValues(this Tree tree, int select)
    {
        var options = tree.Descendants(select, Tag.Option).ToList();
        var selected = options.Where(tree.IsChecked);
        if (!tree.HasAttribute(select, "multiple"))
        {
            var isDropDown = Number(tree.Attribute(select, "size")) is not > 1;
            selected = selected.TakeLast(1).Concat(isDropDown ? options.Where(option => !tree.IsDisabled(option)) : []).Take(1);
        }

        return selected.Where(option => !tree.IsDisabled(option)).Select(option => tree.Attribute(option, "value") ?? AsciiSpace.Collapse(tree.StringValue(option)));
    }

    private static double RangeValue(Tree tree, int control)
    {
        var least = Number(tree.Attribute(control, "min")) ?? 0;
        var most = Math.Max(least, Number(tree.Attribute(control, "max")) ?? 100);
        var step = Number(tree.Attribute(control, "step")) is > 0 and var given ? given : 1;
        var middle = least + (Math.Round((most - least) / 2 / step, MidpointRounding.AwayFromZero) * step);
        return Math.Clamp(Number(tree.Attribute(control, "value")) ?? middle, least, most);
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;
}
