using System.Collections.Frozen;
using ScriptCrawler.Authoring.Selecting;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>The fields that people look for first. A role is also the field's usual name.</summary>
internal static class Roles
{
    public const string Title = "title";
    public const string Url = "url";
    public const string Image = "image";
    public const string Price = "price";
    public const string Date = "date";
    public const string Author = "author";
    public const string Description = "description";

    private static readonly FrozenDictionary<string, string> ByWord = new (string Role, string Words)[]
    {
        (Title, "title jobtitle name headline subject heading ttl titel titre titulo"),
        (Price, "price preis prix precio prezzo prijs preco cost"),
        (Date, "date time published pubdate posted created datum fecha timestamp"),
        (Author, "author byline username user poster creator autor auteur starter nickname"),
        (Description, "description desc summary excerpt snippet abstract intro lead teaser"),
        ("company", "company employer organization"),
        ("brand", "brand manufacturer vendor"),
        ("address", "address adr"),
        ("location", "location locality city"),
        ("rating", "rating stars"),
        ("category", "category categories cat"),
        ("tags", "tags tag keywords"),
    }.SelectMany(role => role.Words.Split(' ').Select(word => KeyValuePair.Create(word, role.Role))).ToFrozenDictionary();

    /// <summary>What a text column is, by its values or else by its nearest name that says; null if neither does.</summary>
    public static string? Of(Column column)
    {
        var names = column.Names.Prepend(column.Label ?? "").TakeWhile(name => !IsCount(name)).Select(OfName).OfType<string>().ToList();

        // A name inside an author is the author's.
        var named = names is [Title, ..] ? names.Find(role => role is Author or "company" or "brand") ?? Title : names.FirstOrDefault();
        return column.Mostly(Values.IsPrice) && (named == Price || column.Length < 20) ? Price
            : column.Mostly(Values.IsTime) && (named == Date || column.Mostly(value => value.Count(char.IsDigit) * 5 > value.Length || value.Length < 20)) ? Date
            : named is Price or Date && (column.Length > (named == Price ? 20 : 50) || !column.Mostly(value => value.Any(char.IsDigit))) ? null
            : named is Author or Description && !column.Mostly(value => value.Any(char.IsLetter)) ? null
            : named == Author && column.Length > 50 ? null
            : named ?? (column is { Length: > 80, Variety: > 0.5 } ? Description : null);
    }

    /// <summary>"author-name" is an author, and "rating-count" is no rating.</summary>
    public static string? OfName(string name) =>
        IsCount(name) ? null : Words.Of(name).Select(word => ByWord.GetValueOrDefault(word)).OfType<string>().OrderBy(role => role != Title).LastOrDefault();

    private static bool IsCount(string name) => Words.Of(name) is [.., "count" or "total" or "num"];
}
