namespace ScriptCrawler.Spiders;

/// <summary>Many URLs of one host that gave the very same body.</summary>
internal sealed record SameBody(string Host, long Urls, IReadOnlyList<string> Examples)
{
    public override string ToString() =>
        $"{Urls:N0} URLs of {Host} gave the same page, such as {string.Join(" and ", Examples)}. "
        + "If links lead round in a trap, narrow the rules or set IgnoreParameters. If that page stands in for the real ones, look at it with: scriptcrawl fetch URL";
}
