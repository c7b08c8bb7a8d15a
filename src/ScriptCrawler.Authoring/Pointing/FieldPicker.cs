using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>The field that an element would make.</summary>
/// <param name="Code">It says <c>page</c> and <c>item</c>.</param>
/// <param name="Value">What it gives where the user pointed.</param>
internal sealed record PickedField(Column Column, string Code, object Value)
{
    public FieldQuery Query { get; } = FieldQuery.Of(Code)!;

    public string NameAmong(FieldNames names) => Column.Kind switch
    {
        ColumnKind.Link => names.Claim(names.IsTaken(Roles.Url) ? "link" : Roles.Url),
        ColumnKind.Image => names.Claim(Roles.Image),
        _ when (Column.IsHeading || Column.Role == Roles.Title) && !names.IsTaken(Roles.Title) => names.ForMain(Column, Roles.Title),
        _ when Column is { IsHeading: true, Label: null, Role: null or Roles.Title } => names.Claim("heading"),
        _ => names.For(Column),
    };
}

/// <summary>Works out the field for an element: relative to its record if it is in one, or else to the page.</summary>
/// <param name="others">Further pages of the same callback, which the selector must fit too.</param>
internal sealed class FieldPicker(PageRecords here, IReadOnlyList<PageRecords> others)
{
    private const int SampleSize = 100;
    private ColumnFinder? inRecords;

    public PageRecords Here => here;

    public IReadOnlyList<PageRecords> Others => others;

    private Tree Tree => here.Tree;

    private ColumnFinder OnPages => field ??= new(
        [.. others.Prepend(here).Select(page => new Record(page.Layout, page.Tree.FirstElement(Tree.Document), []))],
        [.. others.Prepend(here).Select(page => new Scope(page.Page))],
        css => Snippets.Page.Css(css == "" ? "html" : css));

    /// <exception cref="EditException">The element has no value of that kind.</exception>
    public PickedField Pick(int element, ValueKind kind)
    {
        var (column, scopes, scope) = ColumnFor(element, kind);
        var text = column.Text!;
        var value = kind switch
        {
            ValueKind.Auto => FieldTypes.Of(column, scopes, isTitle: column.IsHeading),
            ValueKind.Number => FieldTypes.Number(text, scopes),
            ValueKind.Date => FieldTypes.Date(text, scopes),
            _ => text.Boxed(),
        };
        return new PickedField(column, value.Code, value.Evaluate(scope)
            ?? throw new EditException($"\"{text.Evaluate(scope)?.Chunks(40)[0]}\" cannot be read as a {(kind == ValueKind.Date ? "date" : "number")}."));
    }

    /// <summary>The link that an element is, is in, or else has in it. <see cref="Tree.None"/> if there is none.</summary>
    public int LinkAt(int element) => Tree.AncestorElements(element).Prepend(element).Concat(Tree.Descendants(element, Tag.A))
        .FirstOrDefault(link => Tree.HtmlTag(link) == Tag.A && Tree.HasAttribute(link, "href"), Tree.None);

    private int ImageAt(int element) => Tree.HtmlTag(element) == Tag.Img ? element : Tree.Descendants(element, Tag.Img).FirstOrDefault(Tree.None);

    /// <returns>The column, the records that it was worked out from, and the one that has the element.</returns>
    private (Column Column, List<Scope> Scopes, Scope Own) ColumnFor(int element, ValueKind kind)
    {
        if (here.Rows is not null && here.IndexOf(element) is >= 0 and var row)
        {
            return kind is ValueKind.Link or ValueKind.Image
                ? throw new EditException("The script reads this table by its headings, which gives only text.")
                : CellOf(element, row);
        }
        (ColumnKind Kind, int Element)[] options = kind switch
        {
            ValueKind.Link => [(ColumnKind.Link, LinkAt(element))],
            ValueKind.Image => [(ColumnKind.Image, ImageAt(element))],
            ValueKind.Auto when Tree.HtmlTag(element) == Tag.Img => [(ColumnKind.Image, element)],
            ValueKind.Auto when here.Layout.TextLength(element) == 0 => [(ColumnKind.Image, ImageAt(element)), (ColumnKind.Text, element), (ColumnKind.Link, LinkAt(element))],
            _ => [(ColumnKind.Text, element)],
        };
        foreach (var option in options.Where(option => option.Element != Tree.None))
        {
            var finder = FinderAt(element);
            var (place, index) = (new Place(Tree, option.Element), finder.IndexOf(new Place(Tree, element)));
            if ((finder.IndexOf(place) >= 0 ? finder.For(place, option.Kind, takesAll: kind == ValueKind.Text) : LinkAroundRecords(finder)) is { } column)
            {
                return (column, finder.Scopes, finder.Scopes[index]);
            }
        }
        throw new EditException($"There is no {kind switch { ValueKind.Link => "link", ValueKind.Image => "picture", _ => "text" }} here.");
    }

    private static Column LinkAroundRecords(ColumnFinder finder)
    {
        var link = Snippets.Item<Selector>().XPath("ancestor::a").Attr("href").Resolved();
        return new Column(ColumnKind.Link, [.. finder.Scopes.Select(scope => link.Evaluate(scope) ?? "")], () => link);
    }

    private (Column Column, List<Scope> Scopes, Scope Own) CellOf(int element, int row)
    {
        var heading = here.Rows![row].FirstOrDefault(cell => cell.Value > 0 && cell.Value <= element && element < Tree.End(cell.Value)).Key
            ?? throw new EditException("Click on one of the row's cells.");
        var rows = Sample.Of(here.Rows, SampleSize).Prepend(here.Rows[row])
            .Select(cells => new Dictionary<string, string> { [heading] = cells[heading] > 0 ? VisibleText.Of(Tree, cells[heading]) : "" }).ToList();
        return (Column.ByName(heading, rows), rows.ConvertAll(cells => new Scope(here.Page, cells)), new Scope(here.Page, rows[0]));
    }

    private ColumnFinder FinderAt(int element)
    {
        if (here.IndexOf(element) is not (>= 0 and var index))
        {
            return OnPages;
        }
        if (inRecords is null || inRecords.IndexOf(new Place(Tree, element)) < 0)
        {
            var sample = others.Prepend(here).SelectMany(page => Sample.Of(page.Records, SampleSize).Union(page == here ? [here.Records[index]] : [])
                .OrderBy(record => record.Head).Select(record => (page.Page, Record: record))).ToList();
            inRecords = new ColumnFinder(
                sample.ConvertAll(each => each.Record),
                sample.ConvertAll(each => new Scope(each.Page, new Selector(new Place(each.Record.Tree, each.Record.Head)))),
                Snippets.InRecord);
        }
        return inRecords;
    }
}
