using System.Collections.Frozen;
using ScriptCrawler.Authoring.Selecting;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>Names the fields of one item, each differently. A name is lower-case words with "_" between them.</summary>
internal sealed class FieldNames
{
    private const int MostWords = 4;
    private const int Longest = 32;

    // These say where or how something is shown, or what the whole record is.
    private static readonly FrozenSet<string> EmptyWords = (
        "txt text span div box wrap wrapper container inner outer block cell col column row field views node value val "
        + "label link item items card product post entry article list listing result tile grid meta info data detail details main body content "
        + "top bottom left right small big large base normal default muted light dark grey gray red secondary primary spacing mini medium size color style the of").Split(' ').ToFrozenSet();

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For an item that has some fields already.</summary>
    public static FieldNames Besides(IEnumerable<string> existing)
    {
        var names = new FieldNames();
        names.taken.UnionWith(existing);
        return names;
    }

    public bool IsTaken(string name) => taken.Contains(name);

    /// <summary>The name, with a number after it if it is taken.</summary>
    public string Claim(string name) => Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? name : $"{name}_{number}").First(taken.Add);

    /// <summary>For the title, the link or the image.</summary>
    public string ForMain(Column column, string role) => Claim(
        role != Roles.Title ? role
        : FromLabel(column) ?? (column.IsHeading && column.Role != Roles.Author ? role : column.Role switch
        {
            Roles.Description when column.Link is null => "text",
            Roles.Author or Roles.Price or Roles.Date => column.Role!,
            _ => role,
        }));

    public string For(Column column)
    {
        var role = column.Role is not Roles.Title and var other ? other : null;
        var fromMarkup = column.Names.Select(name => name.StartsWith("column ", StringComparison.Ordinal) ? Join(Words.Of(name))
            : Join(Words.Of(name).Where(word => word.Length > 2 && !EmptyWords.Contains(word) && !char.IsDigit(word[0])).TakeLast(2))).OfType<string>()
            .Where(name => (role is null || Roles.OfName(name) is null || Roles.OfName(name) == role)
                && name is not (Roles.Title or Roles.Url or Roles.Image or "button")).Take(1);
        List<string> options = [.. new[] { FromLabel(column), role }.Concat(new[] { FromUnit(column) }).Concat(fromMarkup).OfType<string>()];
        return Claim(options.Find(name => !IsTaken(name)) ?? options.FirstOrDefault() ?? (column.Mostly(value => !value.Any(char.IsLetter)) ? "number" : "text"));
    }

    private static string? FromLabel(Column column) => column.Label switch
    {
        null => null,
        "#" or "№" => "number",
        var label => Join(Words.Of(label)),
    };

    /// <summary>"12 comments" names itself.</summary>
    private static string? FromUnit(Column column) =>
        column.Values.Select(Words.Of).Where(words => words is [var count, { Length: > 2 } unit] && char.IsDigit(count[0]) && !char.IsDigit(unit[0]))
            .CountBy(words => words[1]).Where(unit => unit.Value > 0.5 * column.Filled * column.Values.Length).Select(unit => unit.Key).FirstOrDefault();

    private static string? Join(IEnumerable<string> words) => string.Join('_', words.Take(MostWords)) switch
    {
        "" or { Length: > Longest } => null,
        var name => name,
    };
}
