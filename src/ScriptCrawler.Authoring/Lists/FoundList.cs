using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>A list on a page.</summary>
/// <param name="Strays">Elements of the same run that are no records, such as a header row.</param>
/// <param name="Region">See <see cref="PageRegions.Weight"/>.</param>
/// <param name="HasPager">Whether links to further pages stand beside it.</param>
internal sealed record FoundList(List<Record> Records, List<int> Strays, double Region, double Score = 0, bool HasPager = false)
{
    /// <summary>The elements of its records, without the strays.</summary>
    public IEnumerable<int> Heads => Records.Select(record => record.Head).Except(Strays);

    public int Start => Records[0].Head;

    public int End => Records[^1].End;

    public int TextLength { get; } = Records.Sum(record => record.TextLength);

    /// <summary>Whether the records begin with links to other pages.</summary>
    public bool HasLinks => Mostly(record =>
        Enumerable.Range(record.Head, Math.Min(record.Tree.End(record.Head) - record.Head, record.Tree.HtmlTag(record.Head) == Tag.P ? 6 : 150))
        .Any(node => record.Tree.HtmlTag(node) == Tag.A && record.Tree.Attribute(node, "href") is [not '#', ..]));

    public bool HasPrices => Mostly(record => record.TextLength < 1000 && Values.HasPrice(VisibleText.Of(record.Tree, record.Head)));

    private bool HasDates => Mostly(record => record.Tail.Concat(record.Tree.ChildElements(record.Head).Take(6))
        .Any(element => record.Layout.TextLength(element) < 40 && Values.IsTime(VisibleText.Of(record.Tree, element))), share: 0.6);

    /// <summary>An article's paragraphs, sections and figures make runs too.</summary>
    public bool IsRunningText => !HasLinks && !HasDates && TextLength > 120 * Records.Count
        && Mostly(record => record.Tail.Append(record.Head).Any(element => record.Tree.HtmlTag(element) is Tag.P or Tag.Section or Tag.Blockquote or Tag.Span or Tag.Font));

    public bool Holds(int node) => node >= Start && node < End && Records.Exists(record => record.Holds(node));

    private bool Mostly(Func<Record, bool> test, double share = 0.7) => Sample.Of(Records, 10).Count(test) >= share * Math.Min(10, Records.Count);
}
