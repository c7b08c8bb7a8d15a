namespace ScriptCrawler.Web.Urls;

/// <summary>
/// A URL's form for comparing, never for fetching: escapes in upper case and parameters sorted by name. Parameters of
/// one name keep their order, which servers read as a list.
/// </summary>
internal static class CanonicalUrl
{
    public static string Of(WebUrl url)
    {
        var text = url.Href.Contains('%') ? string.Create(url.Href.Length, url.Href, RaiseEscapes) : url.Href;
        if (!url.QuerySpan.Contains('&'))
        {
            return text;
        }
        var queryStart = text.Length - url.QuerySpan.Length;
        var parameters = text[queryStart..].Split('&').OrderBy(NameOf, StringComparer.Ordinal);
        return string.Concat(text.AsSpan(0, queryStart), string.Join('&', parameters));
    }

    // Decoded, so that "a[]" and "a%5B%5D" count as one name.
    private static string NameOf(string parameter)
    {
        var name = parameter.IndexOf('=') is var equals and >= 0 ? parameter[..equals] : parameter;
        return name.AsSpan().ContainsAny('%', '+') ? System.Text.Encoding.Latin1.GetString(PercentEncoding.Decode(name.Replace('+', ' '))) : name;
    }

    private static void RaiseEscapes(Span<char> output, string href)
    {
        href.CopyTo(output);
        for (var at = href.IndexOf('%'); at >= 0; at = href.IndexOf('%', at + 1))
        {
            if (PercentEncoding.StartsWithEscape(href.AsSpan(at)))
            {
                output[at + 1] = char.ToUpperInvariant(href[at + 1]);
                output[at + 2] = char.ToUpperInvariant(href[at + 2]);
            }
        }
    }
}
