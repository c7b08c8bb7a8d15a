using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Works out what a click on a list or on a link to follow means. Each method throws an <see cref="EditException"/> where it can mean nothing.</summary>
internal sealed class PagePointer(ScriptOutline script, CallbackOutline callback, FieldPicker picker)
{
    private readonly LinkEditor links = new(script, callback);
    private readonly PageRecords page = picker.Here;

    private IEnumerable<int> Heads => page.Records.Select(record => record.Head);

    public Gesture TakeList(RecordSource list)
    {
        var heads = list is HtmlList { Found: var found } ? found.Heads.ToList() : [];
        var otherPage = picker.Others is [var other, ..] ? other.Page : null;
        return heads.Count > 0 && heads.SequenceEqual(Heads)
            ? new Gesture("This is the spider's list", heads)
            : new Gesture($"Take this list of {list.Count:N0}", heads, () => new ListEditor(script, callback).Take(ListChoices.For(list, otherPage)));
    }

    /// <summary>Makes the list also take the records that are like the element's or, if it does, no longer.</summary>
    public Gesture ToggleRecord(int element)
    {
        if (callback.Loop is null || page.Rows is not null || QueryChain.In(callback.Loop.Expression, callback)?.Steps is not [{ IsCss: true } step])
        {
            throw new EditException("The list is not found by one CSS selector, so its records are left to your editor.");
        }
        var record = page.IndexOf(element);
        var css = record >= 0 ? SelectorChanges.Without(page.Tree, step.Text, page.Records[record].Head, [.. Heads]) : SelectorChanges.WithRecord(page, step.Text, element);
        var changed = Lists.RecordSelectors.Run(page.Tree, css);
        changed.SymmetricExceptWith(Heads);
        var label = record >= 0 ? $"Leave {changed.Count:N0} out of the list" : $"Take {changed.Count:N0} more into the list";
        return new Gesture(label, [.. changed], () => new FieldEditor(script, callback).SetSelector(step, css));
    }

    public Gesture MarkNextPage(int element)
    {
        var link = picker.LinkAt(element);
        var url = TargetOf(link);
        return new Gesture($"Next page: {url.PathAndQuery}", [link], () => links.SetNextPage(
            NextLinks.CodeFor(page.Page, link)
                ?? throw new EditException("Only its position tells that link from the others, so it would not be found on later pages. Try a link such as \"Next\"."),
            url.Host));
    }

    public Gesture OpenRecord(int element)
    {
        if (page.IndexOf(element) < 0)
        {
            throw new EditException("Click on a link in one of the list's records.");
        }
        var linked = picker.LinkAt(element) is not Tree.None and var near ? near : picker.LinkAt(page.Records[page.IndexOf(element)].Head);
        var url = TargetOf(linked);
        var picked = picker.Pick(page.IndexOf(linked) < 0 ? element : linked, ValueKind.Link);
        Func<string>? edit = links.Details is null ? () => links.FollowRecords(picked.Code, url.Host) : null;
        return new Gesture($"Open {url.PathAndQuery}", page.ElementsOf(picked.Query), edit) { Opens = url.Display };
    }

    private WebUrl TargetOf(int link) => link == Tree.None ? throw new EditException("There is no link here.")
        : page.Page.Locate(page.Tree.Attribute(link, "href")!) is { } url && !url.Equals(page.Page.Target) ? url
        : throw new EditException("That link leads to no other page. It probably works only by the page's scripts.");
}
