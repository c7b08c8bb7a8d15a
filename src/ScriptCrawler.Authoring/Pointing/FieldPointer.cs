using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Works out what a click on a field's value means. Each method throws an <see cref="EditException"/> where it can mean nothing.</summary>
internal sealed class FieldPointer(ScriptOutline script, CallbackOutline callback, FieldPicker picker)
{
    private readonly FieldEditor editor = new(script, callback);
    private readonly PageRecords page = picker.Here;

    private Tree Tree => page.Tree;

    /// <param name="selected">A second click in or around this field's match narrows or widens it.</param>
    public Gesture Click(int element, ValueKind kind, string? selected)
    {
        editor.RejectClosed();
        var record = page.IndexOf(element);
        if (kind == ValueKind.Auto && selected is not null && Resize(selected, element, record) is { } resize)
        {
            return resize;
        }
        if (page.Records.Count == 0 && callback.Loop?.Expression.Calls().Any(call => call.MethodName() is "Items" or "Json" or "ScriptData" or "Structured") == true)
        {
            throw new EditException("The script takes its records from data, not from what the page shows. To point at fields, first choose a list with the List tool.");
        }

        var picked = picker.Pick(element, kind);
        var elements = page.ElementsOf(picked.Query);
        if (callback.Fields.FirstOrDefault(field => FieldQuery.Of(field, callback) is { } query && IsSameSort(query.Kind, picked.Query.Kind, kind)
            && page.ElementsOf(query) is var others && others.Count == elements.Count && others.Zip(elements, ShowTheSame).All(same => same)) is { } existing)
        {
            return new Gesture($"Select {existing.Name}", elements) { Field = existing.Name };
        }
        var names = script.NamesFor(callback);
        var wanted = picked.NameAmong(names);
        var name = editor.Fitting(wanted) is var fitting && fitting == wanted ? wanted : names.Claim(fitting);
        return new Gesture($"Add {name}{(record < 0 && callback.Loop is not null ? " to every row" : "")}: {Shown(picked.Value)}", elements, () => editor.Add(name, picked.Code))
        {
            Field = name,
            Alike = record >= 0 ? [] : [.. RecordSelectors.Run(Tree, new PathCandidates(Tree, [element]).Kin.Css!).Except(elements)],
        };
    }

    /// <summary>Makes a field also match what is like the element or, if it does, no longer.</summary>
    public Gesture Toggle(int element, string name)
    {
        var field = callback.Editable(name);
        if (FieldQuery.Of(field, callback) is not { } query || OwnSelector(field, query) is not { } step)
        {
            throw new EditException($"{name} is not read by one CSS selector of its own, so its matches are left to your editor.");
        }
        var matches = page.ElementsOf(query);
        List<int> Run(string css) => page.ElementsOf(query with { Chain = query.Chain with { Steps = [step with { Text = css }] } });
        if (matches.FindIndex(match => Holds(match, element)) is >= 0 and var held)
        {
            var narrower = SelectorChanges.Without(Tree, step.Text, matches[held], matches);
            return new Gesture($"Leave out of {name}", [.. matches.Except(Run(narrower))], () => editor.SetSelector(step, narrower)) { Field = name };
        }
        var other = picker.Pick(element, query.Kind is ValueKind.Link or ValueKind.Image ? query.Kind : ValueKind.Text).Query;
        var wider = other.Chain is { Steps: [{ IsCss: true } added] } && other.Chain.FromRecord == query.Chain.FromRecord ? $"{step.Text}, {added.Text}" : step.Text;
        return Run(wider).Except(matches).ToList() is [_, ..] gained
            ? new Gesture($"Take into {name}", gained, () => editor.SetSelector(step, wider)) { Field = name }
            : throw new EditException($"That would add nothing to {name}. Shift-click in a record where it is empty.");
    }

    /// <summary>Reads a field's element as another kind of value.</summary>
    public string Retype(string name, ValueKind kind)
    {
        var elements = FieldQuery.Of(callback.Editable(name), callback) is { } query ? page.ElementsOf(query) : [];
        return elements is [var first, ..]
            ? editor.SetValue(name, picker.Pick(first, kind).Code)
            : throw new EditException($"{name} matches nothing on this page. Look at one where it does.");
    }

    private static string Shown(object value)
    {
        var text = value is DateTime date ? date.ToString("yyyy-MM-dd", null) : PageFields.TextOf(value);
        return text.Length > 50 && text.Chunks(48) is [var start, ..] ? $"{start}…" : text;
    }

    private static bool IsSameSort(ValueKind existing, ValueKind picked, ValueKind asked) =>
        existing == picked || (asked == ValueKind.Auto && existing is not (ValueKind.Link or ValueKind.Image) && picked is not (ValueKind.Link or ValueKind.Image));

    /// <summary>A field's one CSS selector of elements. Null also if it is in a variable, which other code may use.</summary>
    private static QueryStep? OwnSelector(FieldOutline field, FieldQuery query) =>
        query.Chain.Steps is [{ IsCss: true } step] && field.Value.Contains(step.Literal) && !step.Text.Contains("::", StringComparison.Ordinal) ? step : null;

    private bool Holds(int outer, int element) => outer <= element && element < Tree.End(outer);

    /// <summary>As a heading and the link in it do.</summary>
    private bool ShowTheSame(int first, int second) =>
        first == second || ((Holds(first, second) || Holds(second, first)) && page.Layout.TextLength(first) is > 0 and var length && length == page.Layout.TextLength(second));

    /// <summary>Null if the click is not on the field's text, or there is no more and no less text to take.</summary>
    private Gesture? Resize(string name, int element, int record)
    {
        if (callback.Fields.FirstOrDefault(each => each.Name == name) is not { IsEditable: true } field || FieldQuery.Of(field, callback) is not { } query
            || query is { Kind: ValueKind.Link or ValueKind.Image } or { Chain.Heading: not null } || query.Chain.FromRecord != (record >= 0)
            || page.ElementsOf(query, record) is not [var match] || !Holds(match, element))
        {
            return null;
        }
        var length = page.Layout.TextLength(match);
        var narrows = page.Layout.TextLength(element) < length;
        var target = narrows ? element : Tree.AncestorElements(match).FirstOrDefault(outer => page.Layout.TextLength(outer) > length, Tree.None);
        if (target == Tree.None || page.Layout.TextLength(target) == 0 || page.IndexOf(target) != record || Tree.HtmlTag(target) is Tag.Body or Tag.Html)
        {
            return null;
        }
        var picked = picker.Pick(target, narrows ? ValueKind.Auto : ValueKind.Text);

        // The user's own code around a selector stays. It would not fit another element if it reads an attribute or several matches.
        var keepsCode = !field.IsPlain && !query.ReadsAll && !field.Value.Calls().Any(call => call.MethodName() == "Attr");
        string Edit() => keepsCode && OwnSelector(field, query) is { } old && picked.Query.Chain.Steps is [{ IsCss: true } step]
            ? editor.SetSelector(old, step.Text)
            : editor.SetValue(name, picked.Code);
        return new Gesture($"{(narrows ? "Narrow" : "Widen")} {name}: {Shown(picked.Value)}", page.ElementsOf(picked.Query), Edit) { Field = name };
    }
}
