using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Studio.Samples;

namespace ScriptCrawler.Studio.Pages;

/// <summary>What a click does. The first six add a field.</summary>
internal enum Tool
{
    Auto,
    Text,
    Link,
    Image,
    Number,
    Date,
    List,
    Next,
    Open,
}

/// <summary>The elements that the script reads on a page.</summary>
internal sealed record Marks(IReadOnlyList<int> Records, IReadOnlyDictionary<string, List<int>> Fields, IReadOnlyList<int> NextPage);

/// <summary>A page of the sample, together with the callback that reads it.</summary>
internal sealed class PointedPage(Visit visit, SampleContent sample, ScriptOutline script)
{
    private const int MostOtherPages = 2;
    private readonly KeptPage page = visit.Page;

    public CallbackOutline? Callback { get; } = visit.HasCallback ? script.CallbackFor(visit.Callback, visit.Fields) : null;

    public FieldPointer Fields => new(script, RequireCallback(), Picker);

    public PagePointer Links => new(script, RequireCallback(), Picker);

    public PageRecords Records => Picker.Here;

    private FieldPicker Picker => field ??= FindPicker();

    public Marks Marks() => Callback is null || !page.IsHtml ? new([], new Dictionary<string, List<int>>(), []) : new(
        [.. Records.Records.SelectMany(record => record.Tail.Prepend(record.Head))],
        Callback.Fields.DistinctBy(field => field.Name).ToDictionary(field => field.Name, field => FieldQuery.Of(field, Callback) is { } query ? Records.ElementsOf(query) : []),
        NextPageLinks());

    /// <param name="toggles">Takes the element into the selected field or the list, or out of it.</param>
    public Gesture Click(int element, Tool tool, bool toggles, string? selected)
    {
        if (!page.IsHtml || (uint)element >= page.Response.Document.Tree.Count || !page.Response.Document.Tree.IsElement(element))
        {
            throw new EditException("The page has no such element.");
        }
        return tool switch
        {
            Tool.List when toggles => Links.ToggleRecord(element),
            Tool.List => Links.TakeList(page.Lists.Around(element) ?? throw new EditException("This is not part of a list.")),
            Tool.Next => Links.MarkNextPage(element),
            Tool.Open => Links.OpenRecord(element),
            _ when toggles => Fields.Toggle(element, selected ?? throw new EditException("First select the field that this is to be taken into, or left out of.")),
            _ => Fields.Click(element, Enum.Parse<ValueKind>(tool.ToString()), selected),
        };
    }

    private CallbackOutline RequireCallback()
    {
        if (!page.IsHtml)
        {
            throw new EditException("This is not a web page, so there is nothing to point at.");
        }
        script.RejectSyntaxErrors();
        return Callback ?? throw new EditException(visit.HasCallback
            ? "The studio cannot tell which code reads this page. Give its callback a name in this file, as in void Parse(Response page) { … }."
            : "The spider only looks for links on this page. Go to one that gives items.");
    }

    private FieldPicker FindPicker()
    {
        var others = sample.Visits.Where(other => other.Page != page && other.HasCallback && other.Callback == visit.Callback)
            .Select(other => other.Page).Where(other => other is { IsHtml: true, Response.Status: < 400 }).Take(MostOtherPages).ToList();
        var loop = Callback?.Loop is { Expression: var records } ? $"{records} {string.Join(' ', QueryChain.In(records, Callback)?.Steps.Select(step => step.Text) ?? [])}" : "";
        var key = string.Join('\n', others.Select(other => other.Id).Append(loop));
        if (page.Picker?.Key != key)
        {
            page.Picker = (key, new FieldPicker(new PageRecords(page.Response, Callback), others.ConvertAll(other => new PageRecords(other.Response, Callback))));
        }
        return page.Picker.Value.Picker;
    }

    private List<int> NextPageLinks()
    {
        var (link, response) = (Callback!.NextPage?.Argument(0), page.Response);
        return link is null ? []
            : QueryChain.In(link, Callback) is { } chain ? [.. Records.ElementsAt(chain.Run(response, null)).Take(1)]
            : link.Calls().Any(call => call.MethodName() == nameof(response.NextPage)) && response.NextPage() is { } url
                ? [.. Records.Tree.Descendants(Tree.Document, Tag.A).Where(each => response.Resolve(Records.Tree.Attribute(each, "href")) == url)]
            : [];
    }
}
