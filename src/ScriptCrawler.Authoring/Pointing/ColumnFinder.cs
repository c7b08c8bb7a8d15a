using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Finds the column that an element belongs to, among some records or some whole pages.</summary>
/// <param name="scopes">One for each record.</param>
/// <param name="select">The code that runs a selector in a record; "" is the record itself.</param>
internal sealed class ColumnFinder(List<Record> records, List<Scope> scopes, Func<string, Snippet<Selection>> select)
{
    private const int MostTries = 80;

    // A dearer selector names the element by its own link or text, and so fits no other record.
    private const double MostCost = 19;

    public List<Scope> Scopes => scopes;

    private List<(Slot Slot, Column Column)> Columns => field ??= new SlotColumns(records, select).Find();

    /// <summary>The number of the record that holds an element, or -1.</summary>
    public int IndexOf(Place place) => records.FindLastIndex(record => record.Tree == place.Tree && record.Holds(place.Node));

    /// <summary>Null if the element has no value of that kind.</summary>
    /// <param name="takesAll">All of the element's text is wanted, even if it has pieces between its children that could be fields.</param>
    public Column? For(Place place, ColumnKind kind, bool takesAll)
    {
        var (index, isLeaf) = (IndexOf(place), place.Tree.FirstElement(place.Node) == Tree.None);
        return Columns.Where(found => found.Column.Kind == kind && found.Column.Values[index] != "" && Reads(found.Slot, found.Column, index, place))
            .Select(found => found.Column).OrderByDescending(column => column.Appeal)
            .FirstOrDefault(column => column.Text is not null && !((takesAll || column.IsHeading || isLeaf) && IsPiece(column)))
            ?? Alone(place, kind, index);
    }

    private static bool IsPiece(Column column) => FieldQuery.Of(column.Text!.Code)?.Chain.Steps is [.., { IsCss: false }];

    private static bool Reads(Slot slot, Column column, int index, Place place) => slot.Elements[index] is var first && first == place.Node
        || (slot.Repeats && first != Tree.None && place.Tree.Parent(first) == place.Tree.Parent(place.Node) && place.Tree.Key(first) == place.Tree.Key(place.Node)
            && column.Text is { } text && FieldQuery.Of(text.Code) is { ReadsAll: true });

    /// <summary>For an element that the records' alignment has no selector for: one that is right here, and finds the most elsewhere.</summary>
    private Column? Alone(Place place, ColumnKind kind, int index)
    {
        var (tree, element) = place;
        var paths = new PathCandidates(tree, [element]).All().Where(path => path.Cost <= MostCost).Select(path => path.Css).OfType<string>().Take(MostTries);
        var matches = paths.Append(PositionsTo(tree, element, records[index].Head)).Where(CssQuery.IsValid).Select(select)
            .Where(found => found.Evaluate(scopes[index]) is [var first, ..] && first.Now() == place).Take(6)
            .MaxBy(found => Sample.Of(scopes, 20).Count(scope => found.Evaluate(scope).Count == 1));
        var text = kind switch
        {
            ColumnKind.Link => matches?.Attr("href").Resolved(),
            ColumnKind.Image => matches is not null && ImageSources.AttributeOf(tree, element) is { } name ? ImageSources.Read(matches, name).Resolved() : null,
            _ => matches?.Text(),
        };
        return string.IsNullOrEmpty(text?.Evaluate(scopes[index])) ? null
            : new Column(kind, [.. scopes.Select(scope => text.Evaluate(scope) ?? "")], () => text) { Names = [.. PageLayout.Of(tree).Classes(element).Where(NameQuality.IsStable)] };
    }

    private static string PositionsTo(Tree tree, int element, int head) => string.Join(' ', tree.AncestorElements(element).Prepend(element)
        .TakeWhile(outer => outer != head && tree.HtmlTag(outer) != Tag.Html).Reverse()
        .Select(step => tree.HtmlTag(step) == Tag.Body ? "body" : $"> {PathStep.PositionOf(tree, step).Css}").DefaultIfEmpty("*"));
}
