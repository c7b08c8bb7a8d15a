using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>The HTML standard's entry list: what a form sends, in order, once a script's fields are filled in.</summary>
internal sealed class EntryList
{
    private readonly Tree tree;
    private readonly List<int> controls;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<string>?> fields;
    private readonly ILookup<string, int> byName;
    private readonly Dictionary<string, int> checkedRadios = [];

    /// <param name="match">What the script's selector matched. If that is a submit button, it is the one pressed. With <see cref="Tree.None"/>, none is.</param>
    public EntryList(Tree tree, List<int> controls, IReadOnlyDictionary<string, IReadOnlyList<string>?> fields, int match)
    {
        (this.tree, this.controls, this.fields) = (tree, controls, fields);
        byName = controls.ToLookup(NameOf);
        foreach (var radio in controls.Where(control => tree.IsChecked(control) && tree.InputType(control) == "radio"))
        {
            checkedRadios[NameOf(radio)] = radio;
        }

        Submitter = match == Tree.None || tree.IsSubmitButton(match) ? match : ChooseSubmitter();
    }

    /// <summary>The button that is pressed, or <see cref="Tree.None"/>.</summary>
    public int Submitter { get; }

    public List<FormEntry> Build(string charset)
    {
        var entries = new List<FormEntry>();
        var done = new HashSet<string>();
        var ticks = fields.Keys.Where(IsTickOrClear).ToHashSet();
        foreach (var control in controls.Where(control => control == Submitter || !tree.IsButton(control)))
        {
            var name = NameOf(control);
            if (ticks.Contains(name))
            {
                done.Add(name);
                entries.AddRange(Ticked(control, name, charset));
            }
            else if (!fields.TryGetValue(name, out var values))
            {
                entries.AddRange(Untouched(control, name, charset));
            }
            else if (done.Add(name) && values is not null)
            {
                entries.AddRange(values.Select(value => new FormEntry(name, value)));
            }
        }

        entries.AddRange(fields.Where(field => !done.Contains(field.Key) && !ticks.Contains(field.Key))
            .SelectMany(field => (field.Value ?? []).Select(value => new FormEntry(field.Key, value))));
        return entries;
    }

    private string NameOf(int control) => tree.Attribute(control, "name") ?? "";

    private bool? Truth(string name) => fields.GetValueOrDefault(name) is [var only] && bool.TryParse(only, out var truth) ? truth : null;

    /// <summary>Whether the field says true or false of a checkbox or button, rather than giving a value.</summary>
    private bool IsTickOrClear(string name)
    {
        var switches = byName[name].Where(control => tree.IsCheckable(control) || tree.IsSubmitButton(control)).ToList();
        var isChoice = switches.Count > 1 && switches.Exists(control => bool.TryParse(tree.Value(control), out _));
        return Truth(name) is not null && switches.Count > 0 && !isChoice;
    }

    private int ChooseSubmitter()
    {
        var buttons = controls.Where(tree.IsSubmitButton).ToList();
        var named = buttons.Where(button => fields.GetValueOrDefault(NameOf(button)) is [_, ..] && !(Truth(NameOf(button)) == false && IsTickOrClear(NameOf(button)))).ToList();
        return named.Where(button => fields[NameOf(button)]!.Contains(tree.Value(button)))
            .Concat(named)
            .Concat(buttons.Where(button => !tree.IsDisabled(button) && !fields.ContainsKey(NameOf(button))))
            .FirstOrDefault(Tree.None);
    }

    private IEnumerable<FormEntry> Ticked(int control, string name, string charset)
    {
        if (!tree.IsCheckable(control))
        {
            return Untouched(control, name, charset);
        }

        var isLaterRadio = tree.InputType(control) == "radio" && control != byName[name].First(tree.IsCheckable);
        return Truth(name) == true && !isLaterRadio ? [new FormEntry(name, tree.Value(control))] : [];
    }

    private IEnumerable<FormEntry> Untouched(int control, string name, string charset)
    {
        var type = tree.HtmlTag(control) == Tag.Input ? tree.InputType(control) : tree.Name(control);
        if ((name.Length == 0 && type != "image") || tree.IsDisabled(control))
        {
            return [];
        }

        var prefix = name.Length == 0 ? "" : name + ".";
        return (tree.HtmlTag(control), type) switch
        {
            (Tag.Select, _) => tree.SelectedValues(control).Select(value => new FormEntry(name, value)),
            (Tag.Textarea, _) => [new FormEntry(name, tree.StringValue(control)), .. Direction(control)],
            (_, "image") => [new FormEntry(prefix + "x", "0"), new FormEntry(prefix + "y", "0")],
            (_, "file") => [new FormEntry(name, "", IsFile: true)],
            (_, "checkbox") when !tree.IsChecked(control) => [],
            (_, "radio") when checkedRadios.GetValueOrDefault(name) != control => [],
            (_, "hidden") when name.Equals("_charset_", StringComparison.OrdinalIgnoreCase) => [new FormEntry(name, charset)],
            _ => [new FormEntry(name, tree.Value(control)), .. Direction(control)],
        };
    }

    private IEnumerable<FormEntry> Direction(int control)
    {
        if (tree.Attribute(control, "dirname") is { Length: > 0 } name)
        {
            var declared = tree.AncestorElements(control).Prepend(control).Select(element => tree.Attribute(element, "dir")).FirstOrDefault(dir => dir is not null);
            yield return new FormEntry(name, "rtl".Equals(declared, StringComparison.OrdinalIgnoreCase) ? "rtl" : "ltr");
        }
    }
}
