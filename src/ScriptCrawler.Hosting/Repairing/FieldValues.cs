using System.Globalization;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>The values of some items, by field.</summary>
internal sealed class FieldValues(IReadOnlyList<PageItem> items)
{
    private readonly ILookup<string, FieldValue> values = items.SelectMany(item => item.Fields)
        .ToLookup(field => field.Key, field => field.Value);

    public IEnumerable<string> Names => values.Select(named => named.Key);

    public int Items => items.Count;

    /// <summary>How many items have the field, if only empty.</summary>
    public int Having(string name) => values[name].Count();

    public int Filled(string name) => values[name].Count(value => !value.IsEmpty);

    /// <summary>How many of a field's values the other items have too.</summary>
    /// <param name="otherName">The field to look for them in, if it is not the same.</param>
    public int Shared(string name, FieldValues other, string? otherName = null)
    {
        var theirs = other.values[otherName ?? name].CountBy(value => value).ToDictionary();
        return values[name].Where(value => !value.IsEmpty).CountBy(value => value)
            .Sum(same => Math.Min(same.Value, theirs.GetValueOrDefault(same.Key)));
    }

    /// <summary>Whether a field tells the day or the time of the run.</summary>
    public bool IsToday(string name) => values[name].Any() && values[name].All(value =>
        DateTime.TryParse(value.Text, CultureInfo.InvariantCulture, out var time) && Math.Abs((time - DateTime.Now).TotalDays) < 2);

    public bool Differs(string name, FieldValues other) => Shared(name, other) < Math.Max(Filled(name), other.Filled(name));
}
