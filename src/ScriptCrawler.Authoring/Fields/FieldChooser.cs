using ScriptCrawler.Authoring.Code;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>Picks the columns that a person would want in a spreadsheet.</summary>
internal sealed class FieldChooser(List<Column> columns)
{
    public const int MostFields = 8;
    private const double LeastWorth = 0.45;

    // What is the same in every record tells nothing. What only some have, such as "Sold out", does; and tomorrow's dates and prices will differ.
    private readonly List<Column> telling = columns.FindAll(column =>
        column.Values.Length == 1 || column.IsAlwaysKept || column.Distinct > 1 || column.Filled is >= 0.1 and <= 0.7
        || (column.Role is Roles.Date or Roles.Price && column.Mostly(value => value.Length < 25 && (Values.IsTime(value) || Values.IsOnePrice(value)))
            && column.Appeal >= 1));

    /// <summary>The columns that could say which record is which, likeliest first.</summary>
    public IEnumerable<Column> Titles => telling.Where(column => column.Kind == ColumnKind.Text).OrderByDescending(TitleWorth);

    /// <summary>After choosing: the columns that would have been fields if any code could read them.</summary>
    public List<Column> Unreadable { get; } = [];

    /// <summary>The link to the record's own page.</summary>
    public Column? LinkOf(Column? title) => new[] { title?.Link }.OfType<Column>().Where(link => link.Variety > 0.5 && link.Filled > 0.5)
        .Concat(telling.Where(column => column is { Kind: ColumnKind.Link, Variety: > 0.8, Filled: > 0.6 })
            .OrderByDescending(link => Math.Round(link.Filled * link.Variety * link.Appeal, 1)))
        .FirstOrDefault(link => link.Text is not null);

    /// <returns>The fields in the order of a row, and the names of those for which there was no room.</returns>
    public (List<Field> Fields, List<string> LeftOut) Choose(IReadOnlyList<Scope> records, FieldNames names)
    {
        var title = Titles.Take(5).FirstOrDefault(column => column.Text is not null);
        var link = LinkOf(title);
        var image = telling.Where(column => column is { Kind: ColumnKind.Image, Variety: > 0.5, Filled: > 0.3 })
            .OrderByDescending(column => column.Filled * column.Variety * column.Appeal)
            .FirstOrDefault(column => column.Text is not null);
        var others = Others(title is null ? [] : [title]).Take(3 * MostFields).ToList();

        // A table whose columns all have headings is worth a little more room.
        var isTable = title?.Names.Count > 0 && others.Take(MostFields).All(column => column.Label is not null);
        var room = MostFields + (isTable ? 2 : 0) - new[] { title, link, image }.Count(column => column is not null);

        // Names go to the worthiest first, so that the price is "price" and the one struck out is not.
        var chosen = new (Column? Column, string Role)[] { (title, Roles.Title), (link, Roles.Url), (image, Roles.Image) }.Where(pair => pair.Column is not null)
            .Select(pair => (Column: pair.Column!, Name: names.ForMain(pair.Column!, pair.Role)))
            .Concat(others.Take(room).Select(column => (Column: column, Name: names.For(column)))).ToList();
        return (
            [
                .. chosen.OrderBy(field => field.Column == title ? -2 : field.Column == link ? -1 : field.Column == image ? int.MaxValue : columns.IndexOf(field.Column))
                    .Select(field => new Field(field.Name, FieldTypes.Of(field.Column, records, isTitle: field.Column == title))),
            ],
            [.. others.Skip(room).Where(column => column.Label is not null || column.Role is not null).Select(names.For)]);
    }

    /// <summary>The text columns, worthiest first, without those that repeat one that is taken.</summary>
    public IEnumerable<Column> Others(List<Column> taken)
    {
        var worths = telling.Where(column => column.Kind == ColumnKind.Text)
            .Select((column, index) => KeyValuePair.Create(column, Worth(column) * (1 - (0.2 * index / telling.Count))))
            .Where(pair => pair.Value >= LeastWorth).ToDictionary();
        while (worths.Count > 0 && worths.MaxBy(pair => pair.Value) is (var column, >= LeastWorth))
        {
            worths.Remove(column);
            if (taken.Exists(other => column == other || (!column.IsAlwaysKept && Repeats(column, other))))
            {
                continue;
            }
            if (column.Text is null)
            {
                Unreadable.Add(column);
                continue;
            }
            taken.Add(column);
            yield return column;

            // A second price or date is worth less than a first of something else.
            foreach (var other in worths.Keys.Where(other => column.Role is not null && other.Role == column.Role && other.Label is null).ToList())
            {
                worths[other] *= 0.5;
            }
        }
        Unreadable.RemoveAll(column => column.Filled < 0.5 || taken.Exists(other => other.Includes(column)));
    }

    private static bool Repeats(Column column, Column taken)
    {
        // Two columns of a table may agree often, as two years' figures do.
        if (column.Label is not null && taken.Label is not null && column.Label != taken.Label)
        {
            return column.Length > 4 && column.Values.SequenceEqual(taken.Values);
        }

        // A summary may quote the title, and a long text has every short number in it somewhere.
        var isExcerpt = column is { Length: > 10, Label: null, Role: null or Roles.Title or Roles.Description };
        return (column.Includes(taken) && (column.Length < 1.5 * taken.Length || column.Appeal < 0.5))
            || (taken.Includes(column) && (taken.Length < 2 * column.Length || isExcerpt));
    }

    private double TitleWorth(Column column)
    {
        var role = column.Role;
        var signs = (column.IsHeading ? 2 : 0) + (column.Link?.Variety > 0.5 ? 1.5 : 0) + (role == Roles.Title ? 2 : 0);
        var length = column.Length switch
        {
            < 4 => 0.3,
            < 8 => 0.7,
            < 16 => 0.9,
            < 70 => 1,
            < 120 => 0.85,
            < 200 => 0.6,
            _ => 0.3,
        };
        var isWords = role is not (Roles.Price or Roles.Date) && column.Mostly(value => value.Any(char.IsLetter) && !Values.IsUrl(value) && !Values.IsCode(value));
        var isCounter = column.Mostly(value => value.Any(char.IsDigit)) && column.Values.Select(value => string.Concat(value.Where(char.IsLetter))).Distinct().Count() <= 3;
        var earliness = 1 - (0.3 * telling.IndexOf(column) / telling.Count);
        var kind = !isWords ? 0.05 : isCounter || role is "tags" or "category" ? 0.6 : 1;
        return column.Filled * column.Filled * Math.Sqrt(column.Variety) * column.Appeal * length * (1 + signs) * earliness * kind;
    }

    private static double Worth(Column column)
    {
        var meaning = column.Role switch
        {
            Roles.Price => (column.Mostly(Values.IsOnePrice) ? 4 : 3) + (column.Names.Any(name => Roles.OfName(name) == Roles.Price) ? 0.5 : 0),
            Roles.Date => column.Mostly(value => Values.IsTime(value) && value.Length > 8) ? 3.5 : 2.8,
            Roles.Author or "company" or "address" => 3,
            null or Roles.Title => column.Length > 40 ? 2 : 1,
            _ => 2.5,
        };
        var isBoilerplate = column is { Label: null, Length: > 25, Variety: < 0.3 } && column.Values.Length > 1 && !column.IsAlwaysKept;
        var kind = !column.Mostly(value => value.Any(char.IsLetterOrDigit)) ? 0 : isBoilerplate ? 0.2 : 1;
        return (column.Label is null ? meaning * (0.6 + (0.4 * Math.Sqrt(column.Variety))) : meaning + 1) * column.Filled * column.Appeal * kind;
    }
}
