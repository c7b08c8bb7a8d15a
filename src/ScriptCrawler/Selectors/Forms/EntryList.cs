using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Forms;

/// <summary>The HTML standard's entry list: what a form sends, in order, once a script's fields are filled in.</summary>
internal sealed class EntryList
{
    private readonly Tree _tree;
    private readonly List<int> _controls;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<string>?> _fields;
    private readonly ILookup<string, int> _byName;
    private readonly Dictionary<string, int> _checkedRadios = [];

    /// <param name="match">What the script's selector matched. If that is a submit button, it is the one pressed.</param>
    public EntryList(Tree tree, List<int> controls, IReadOnlyDictionary<string, IReadOnlyList<string>?> fields, int match)
    {
        (_tree, _controls, _fields) = (tree, controls, fields);
        _byName = controls.ToLookup(NameOf);
        foreach (var radio in controls.Where(control => tree.IsChecked(control) && tree.InputType(control) == "radio"))
        {
            _checkedRadios[NameOf(radio)] = radio;
        }

        Submitter = tree.IsSubmitButton(match) ? match : ChooseSubmitter();
    }

    /// <summary>The button that is pressed, or <see cref="Tree.None"/>.</summary>
    public int Submitter { get; }

    public List<FormEntry> Build(string charset)
    {
        var entries = new List<FormEntry>();
        var done = new HashSet<string>();
        var ticks = _fields.Keys.Where(IsTickOrClear).ToHashSet();
        foreach (var control in _controls.Where(control => control == Submitter || !_tree.IsButton(control)))
        {
            var name = NameOf(control);
            if (ticks.Contains(name))
            {
                done.Add(name);
                entries.AddRange(Ticked(control, name, charset));
            }
            else if (!_fields.TryGetValue(name, out var values))
            {
                entries.AddRange(Untouched(control, name, charset));
            }
            else if (done.Add(name) && values is not null)
            {
                entries.AddRange(values.Select(value => new FormEntry(name, value)));
            }
        }

        entries.AddRange(_fields.Where(field => !done.Contains(field.Key) && !ticks.Contains(field.Key))
            .SelectMany(field => (field.Value ?? []).Select(value => new FormEntry(field.Key, value))));
        return entries;
    }

    private string NameOf(int control) => _tree.Attribute(control, "name") ?? "";

    private bool? Truth(string name) => _fields.GetValueOrDefault(name) is [var only] && bool.TryParse(only, out var truth) ? truth : null;

    /// <summary>Whether the field says true or false of a checkbox or button, rather than giving a value.</summary>
    private bool IsTickOrClear(string name)
    {
        var switches = _byName[name].Where(control => _tree.IsCheckable(control) || _tree.IsSubmitButton(control)).ToList();
        var isChoice = switches.Count > 1 && switches.Exists(control => bool.TryParse(_tree.Value(control), out _));
        return Truth(name) is not null && switches.Count > 0 && !isChoice;
    }

    private int ChooseSubmitter()
    {
        var buttons = _controls.Where(_tree.IsSubmitButton).ToList();
        var named = buttons.Where(button => _fields.GetValueOrDefault(NameOf(button)) is [_, ..] && !(Truth(NameOf(button)) == false && IsTickOrClear(NameOf(button)))).ToList();
        return named.Where(button => _fields[NameOf(button)]!.Contains(_tree.Value(button)))
            .Concat(named)
            .Concat(buttons.Where(button => !_tree.IsDisabled(button) && !_fields.ContainsKey(NameOf(button))))
            .FirstOrDefault(Tree.None);
    }

    private IEnumerable<FormEntry> Ticked(int control, string name, string charset)
    {
        if (!_tree.IsCheckable(control))
        {
            return Untouched(control, name, charset);
        }

        var isLaterRadio = _tree.InputType(control) == "radio" && control != _byName[name].First(_tree.IsCheckable);
        return Truth(name) == true && !isLaterRadio ? [new FormEntry(name, _tree.Value(control))] : [];
    }

    private IEnumerable<FormEntry> Untouched(int control, string name, string charset)
    {
        var type = _tree.HtmlTag(control) == Tag.Input ? _tree.InputType(control) : _tree.Name(control);
        if ((name.Length == 0 && type != "image") || _tree.IsDisabled(control))
        {
            return [];
        }

        var prefix = name.Length == 0 ? "" : name + ".";
        return (_tree.HtmlTag(control), type) switch
        {
            (Tag.Select, _) => _tree.SelectedValues(control).Select(value => new FormEntry(name, value)),
            (Tag.Textarea, _) => [new FormEntry(name, _tree.StringValue(control)), .. Direction(control)],
            (_, "image") => [new FormEntry(prefix + "x", "0"), new FormEntry(prefix + "y", "0")],
            (_, "file") => [new FormEntry(name, "", IsFile: true)],
            (_, "checkbox") when !_tree.IsChecked(control) => [],
            (_, "radio") when _checkedRadios.GetValueOrDefault(name) != control => [],
            (_, "hidden") when name.Equals("_charset_", StringComparison.OrdinalIgnoreCase) => [new FormEntry(name, charset)],
            _ => [new FormEntry(name, _tree.Value(control)), .. Direction(control)],
        };
    }

    private IEnumerable<FormEntry> Direction(int control)
    {
        if (_tree.Attribute(control, "dirname") is { Length: > 0 } name)
        {
            var declared = _tree.AncestorElements(control).Prepend(control).Select(element => _tree.Attribute(element, "dir")).FirstOrDefault(dir => dir is not null);
            yield return new FormEntry(name, "rtl".Equals(declared, StringComparison.OrdinalIgnoreCase) ? "rtl" : "ltr");
        }
    }
}
