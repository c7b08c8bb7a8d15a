namespace ScriptCrawler.Spiders;

// For a spider that is run again and again.
public sealed partial class Spider
{
    /// <summary>Whether the crawl notes where each page leads: to put items in order, or to know whether an item is gone.</summary>
    internal bool NotesLinks => Settings.KeepOrder || Declared.Key is not null;

    /// <summary>Names the fields that say which thing an item is, so that <c>--history</c> can compare it with earlier runs.</summary>
    /// <param name="fields">One or more, such as <c>"url"</c>, or <c>"shop", "sku"</c>.</param>
    public void Key(params string[] fields)
    {
        if (fields is null or [] || Array.Exists(fields, string.IsNullOrWhiteSpace))
        {
            throw new ArgumentException("Key takes the names of one or more fields, as in Key(\"url\")");
        }
        Declare().Key = Declared.Key is null
            ? [.. fields]
            : throw new InvalidOperationException("A spider has one Key. For a key of several fields, name them together: Key(\"shop\", \"sku\")");
    }

    /// <summary>Says what a good run looks like. A run that falls short has not succeeded, and leaves the old outputs as they were.</summary>
    /// <param name="minItems">The fewest items that a run may give.</param>
    /// <param name="filled">Fields that must have a value. Null, blank text and an empty list are no value.</param>
    /// <param name="share">How many of the items must fill each of those fields, from 0 to 1.</param>
    public void Expect(long minItems = 1, OneOrMany? filled = null, double share = 0.9)
    {
        var fields = OneOrMany.ValuesOf(filled);
        var problem = minItems < 0 ? "minItems cannot be less than 0"
            : share is not (>= 0 and <= 1) ? "share goes from 0 to 1: for 90%, write 0.9"
            : Array.Exists(fields, string.IsNullOrWhiteSpace) ? "filled takes the names of fields, as in filled: [\"title\", \"price\"]"
            : null;
        Declare().Expectations.Add(problem is null ? new Expectation(minItems, fields, share) : throw new ArgumentException($"Expect: {problem}"));
    }
}
