namespace ScriptCrawler.Web.Decoding;

/// <summary>A meta element's attributes, undecoded: each character is one byte of the page.</summary>
internal sealed record MetaTag(string? Charset, string? HttpEquiv, string? Content)
{
    public bool Is(string httpEquiv) => httpEquiv.Equals(HttpEquiv?.Trim(), StringComparison.OrdinalIgnoreCase);
}
