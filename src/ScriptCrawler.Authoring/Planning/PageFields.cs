using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>The fields of pages that are each about one thing: from their structured data, their article, and their labelled facts.</summary>
internal sealed class PageFields(IReadOnlyList<Response> pages)
{
    private List<Scope> Scopes => field ??= [.. pages.Select(page => new Scope(page))];

    private List<(Slot Slot, Column Column)> Slots => field ??= new SlotColumns(
        [.. pages.Select(page => page.Document.Tree).Select(tree => new Record(PageLayout.Of(tree), tree.FirstElement(Tree.Document), []))], Snippets.Page.Css).Find()
        .FindAll(found => found.Slot.Parent is not null);

    /// <summary>The type of the thing that has each page's name; or else of one that each page has alone, and under another name.</summary>
    private string? Type => field ??= Commonest(pages.Select(PageSubject.TypeOf).OfType<string>()) ?? Commonest(pages
        .SelectMany(page => PageSubject.ThingsOn(page).GroupBy(thing => thing.Type).Where(alike => alike.Count() == 1).Select(alike => alike.First()))
        .Where(thing => pages.Count > 1 || thing.Type == "Product").Distinct().Select(thing => thing.Type), least: Math.Min(2, pages.Count));

    /// <summary>The fields of a spider for this one page.</summary>
    public List<Field> ForPage(FieldNames names)
    {
        var columns = Columns();
        var title = columns.Find(column => column.Label is "name" or "title")
            ?? new Column(ColumnKind.Text, [pages[0].Css("h1").Text()], () => Snippets.Page.Css(pages[0].Css("h1").Count > 0 ? "h1" : "title").Text());
        var image = columns.Find(column => column.Kind == ColumnKind.Image);
        return
        [
            new(names.Claim(Roles.Title), title.Text!.Boxed()),
            new(names.Claim(Roles.Url), Snippets.Page.Then<object?>(".Url", page => page.Url)),
            .. Choose(columns, [title], names, FieldChooser.MostFields - (image is null ? 2 : 3)),
            .. image is null ? [] : new[] { new Field(names.Claim(Roles.Image), image.Text!.Boxed()) },
        ];
    }

    /// <summary>What the pages add to their records.</summary>
    /// <param name="known">The values that the list gives, for the same records.</param>
    public List<Field> ForDetails(List<Column> known, FieldNames names) =>
        Choose(Columns().FindAll(column => column.Label is not ("name" or "title")
            && !(column.Role is Roles.Price or Roles.Date && known.Exists(SameValueAs(column)))), known, names, FieldChooser.MostFields - 2);

    /// <summary>Null if none of the pages has the value.</summary>
    public Field? For(Example example)
    {
        if (example.FindIn(Slots.Select(found => found.Column)) is { } column)
        {
            return new Field(example.Name, FieldTypes.Of(column, Scopes));
        }
        foreach (var page in pages)
        {
            if (TextFinder.Find(page.Document.Tree, example.Text) is [_, ..] sightings && new Suggester(page).ForOne(sightings) is [var best, ..])
            {
                return new Field(example.Name, (best.Path.Css is { } css ? Snippets.Page.Css(css) : Snippets.Page.XPath(best.Path.XPath)).Text().Boxed());
            }
        }
        return example.FindIn(Structured()) is { } hidden ? new Field(example.Name, FieldTypes.Of(hidden, Scopes)) : null;
    }

    /// <summary>The list has "£3.50" as a number, and the page has it as text.</summary>
    private Predicate<Column> SameValueAs(Column column) => other =>
        column.Text is not null && FieldTypes.Of(column, Scopes) is var value && Scopes.Select(scope => TextOf(value.Evaluate(scope))).SequenceEqual(other.Values);

    public static string TextOf(object? value) => value switch
    {
        decimal number => number.ToString("0.############", System.Globalization.CultureInfo.InvariantCulture),
        DateTime date => date.ToString("O"),
        _ => value?.ToString() ?? "",
    };

    private string? Commonest(IEnumerable<string> types, int least = 1) =>
        types.CountBy(type => type).Where(type => type.Value >= least && type.Value * 2 >= pages.Count).Select(type => type.Key).FirstOrDefault();

    private List<Field> Choose(List<Column> columns, List<Column> taken, FieldNames names, int most) =>
    [
        .. new FieldChooser(columns).Others([.. taken]).Take(most).Select(column => (Column: column, Name: names.For(column))).ToList()
            .OrderBy(field => field.Column.Length > 80).ThenBy(field => columns.IndexOf(field.Column))
            .Select(field => new Field(field.Name, FieldTypes.Of(field.Column, Scopes))),
    ];

    private List<Column> Columns()
    {
        var (structured, facts) = (Structured(), Facts());
        var isArticle = structured.Count == 0 && !facts.Exists(column => column.Role == Roles.Price) && pages.Count(PageSubject.IsArticle) * 2 >= pages.Count;
        return isArticle
            ? [.. Article(), .. facts.Where(column => column.Label is not null && pages.Count > 1 && column.Role is not (Roles.Author or Roles.Date or Roles.Description))]
            : [.. structured, .. facts.Where(fact => structured.Count == 0 || fact.Label is not null
                || (fact.Role is Roles.Price or Roles.Description && !structured.Exists(known => known.Role == fact.Role)))];
    }

    private List<Column> Structured()
    {
        if (Type is null)
        {
            return [];
        }
        var thing = Snippets.Page.Structured(Type).As("data");
        return JsonColumns.Of([.. Scopes.Select(thing.Evaluate)], thing, isStructured: true);
    }

    private IEnumerable<Column> Article()
    {
        var article = Snippets.Page.Then(".Article()", page => page.Article()).As("article");
        Column Part(string label, Snippet<string?> text, Snippet<object?>? typed = null) =>
            new(ColumnKind.Text, [.. Scopes.Select(scope => text.Evaluate(scope) ?? "")], () => text)
            {
                Label = label,
                Typed = typed ?? text.Boxed(),
                Appeal = 2,
                IsAlwaysKept = true,
            };
        var published = article.Then(".Published", found => found.Published);
        return new[]
        {
            Part(Roles.Title, article.Then<string?>(".Title", found => found.Title)),
            Part(Roles.Author, article.Then<string?>(".Author", found => found.Author)),
            Part("published", published.Then("", time => time?.ToString("O")), published.Boxed()),
            Part("text", article.Then<string?>(".Text", found => found.Text)),
        }.Where(column => column.Distinct > 0);
    }

    /// <summary>What has a label or a telling name, outside the page's menus and its lists of other things.</summary>
    private List<Column> Facts()
    {
        var regions = pages.Select(page => page.Document.Tree).ToDictionary(tree => tree, tree => new PageRegions(PageLayout.Of(tree)));
        return
        [
            .. Slots.Where(found => found is { Column: { Kind: ColumnKind.Text, Appeal: >= 0.8 }, Slot.Repeats: false }
                    && found.Slot.Places[0] is var (tree, element) && regions[tree].Weight(element) > 0.5 && IsFact(found.Slot, found.Column))
                .Select(found => found.Column),
        ];
    }

    /// <summary>Over several pages, whatever has a name and differs is a fact. One page alone cannot show that.</summary>
    private bool IsFact(Slot slot, Column column) => column.Label is not null || (pages.Count > 1
        ? column.Role is not (null or Roles.Title) || (slot.Key.Class is not null && column.Names.Count > 0 && !column.IsHeading)
        : column.Role is not (null or Roles.Title) && (column.Names.Take(1).Any(name => Roles.OfName(name) == column.Role) || column.Length > 80));
}
