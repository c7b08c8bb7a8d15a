using System.Runtime.CompilerServices;
using ScriptCrawler.Authoring.Code;

namespace ScriptCrawler.Authoring.Fields;

internal enum ColumnKind
{
    Text,
    Link,
    Image,
}

/// <summary>Something that records have, which could become a field.</summary>
/// <param name="values">For each record of a sample; "" where it has none.</param>
/// <param name="read">Works out the code, which is slow, and gives null if no selector is right for every record.</param>
internal sealed class Column(ColumnKind kind, string[] values, Func<Snippet<string?>?> read)
{
    /// <summary>The <see cref="Appeal"/> of several fields run together.</summary>
    public const double CompositeAppeal = 0.12;

    private readonly Lazy<Snippet<string?>?> text = new(read);
    private StrongBox<string?>? role;

    public ColumnKind Kind => kind;

    public string[] Values => values;

    public Snippet<string?>? Text => text.Value;

    /// <summary>The code for a value that has its type already, as a number in JSON has.</summary>
    public Snippet<object?>? Typed { get; init; }

    /// <summary>What the page calls it: a table's heading, a label or a key.</summary>
    public string? Label { get; init; }

    /// <summary>What the markup calls it and the elements around it, nearest first.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool IsHeading { get; init; }

    /// <summary>Below 1 for what people seldom want: a hidden value, a button's text, or a part of a sentence.</summary>
    public double Appeal { get; init; } = 1;

    /// <summary>Whether it is a field even if the few records seen agree on it, as articles may on their author.</summary>
    public bool IsAlwaysKept { get; init; }

    /// <summary>Whether its text would be read as the wrong number, as 4 with a raised 99 would.</summary>
    public bool StaysText { get; init; }

    /// <summary>One of the <see cref="Roles"/>, or null.</summary>
    public string? Role => (role ??= new(Roles.Of(this))).Value;

    /// <summary>Where the text leads, if it is a link.</summary>
    public Column? Link { get; set; }

    /// <summary>The share of the records that have it.</summary>
    public double Filled { get; } = (double)values.Count(value => value.Length > 0) / values.Length;

    public int Distinct { get; } = values.Where(value => value.Length > 0).Distinct().Count();

    /// <summary>1 if no two records have the same value.</summary>
    public double Variety => Distinct / Math.Max(1, Filled * values.Length);

    public double Length { get; } = values.Where(value => value.Length > 0).Select(value => Lists.PageLayout.LengthOf(value)).DefaultIfEmpty().Average();

    /// <summary>A column of rows that a spider reads by their headings.</summary>
    public static Column ByName(string name, IEnumerable<IReadOnlyDictionary<string, string>> rows) => new(
        ColumnKind.Text, [.. rows.Select(row => row[name])], () =>
            Snippets.Item<IReadOnlyDictionary<string, string>>().Then<string?>($"[{CSharpText.Literal(name)}]", row => row[name]))
    {
        Label = name,
        Names = [name],
    };

    public bool Mostly(Func<string, bool> test) => Fields.Values.Mostly(values, test);

    /// <summary>Whether, in most records that have both, the other's value is part of this one's.</summary>
    public bool Includes(Column other) => values.Zip(other.Values).Take(50).Where(pair => pair is { First.Length: > 0, Second.Length: > 0 }).ToList() is [_, ..] both
        && both.Count >= 0.6 * other.Values.Take(50).Count(value => value.Length > 0)
        && both.Count(pair => Letters(pair.First).Contains(Letters(pair.Second), StringComparison.OrdinalIgnoreCase)) >= 0.7 * both.Count;

    private static string Letters(string value) => string.Concat(value.Take(2000).Where(char.IsLetterOrDigit));
}
