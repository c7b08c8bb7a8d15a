using ScriptCrawler.Items.Fields;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

/// <summary>One <c>Expect(…)</c> call.</summary>
internal sealed record Expectation(long MinItems, string[] Filled, double Share)
{
    /// <summary>What a run's items fall short of.</summary>
    public IEnumerable<MissedExpectation> Check(FillCounts counts)
    {
        if (counts.Items < MinItems)
        {
            yield return new(null, FormattableString.Invariant($"the run gave {counts.Items:N0} {(counts.Items == 1 ? "item" : "items")}, but Expect asks for at least {MinItems:N0}"));
        }
        foreach (var field in counts.Items > 0 ? Filled : [])
        {
            // In decimal, 7 of 100 is not less than a share of 0.07.
            if (counts.Filling(field) is var filled && (filled ?? 0) < (decimal)Share * counts.Items)
            {
                yield return Unfilled(field, filled, counts);
            }
        }
    }

    private MissedExpectation Unfilled(string field, long? filled, FillCounts counts)
    {
        var rate = (double)(filled ?? 0) / counts.Items;
        var numbers = FormattableString.Invariant(
            $"{field} is filled in {filled ?? 0:N0} of {counts.Items:N0} items ({Math.Floor((decimal)rate * 1000) / 10:0.#}%), but Expect asks for {Share * 100:0.###}%");
        return new(field, filled is null ? $"{numbers}. No item has that field.{Spelling.Hint(field, [.. counts.Fields.Keys])}".TrimEnd('.') : numbers, rate);
    }
}

/// <param name="Field">Null if there were too few items.</param>
internal sealed record MissedExpectation(string? Field, string Message, double? FillRate = null);
