namespace ScriptCrawler.Web.Urls;

/// <summary>Takes the parameters that do not make another page out of a URL, for comparing. What is fetched keeps them.</summary>
internal static class IgnoredParameters
{
    /// <summary>Names such as "sid" and "session" are not among them: on many sites they choose the page.</summary>
    public static readonly string[] SessionIds = ["jsessionid", "PHPSESSID", "ASPSESSIONID*", "CFID", "CFTOKEN", "osCsid", "zenid"];

    /// <param name="names">In any letter case. One that ends in "*" stands for all that begin so.</param>
    public static WebUrl Remove(WebUrl url, IList<string> names)
    {
        if (!(url.PathSpan.Contains(';') || HasAny(url.QuerySpan, names)))
        {
            return url;
        }
        var path = string.Join('/', url.Path.Split('/').Select(segment => WithoutTails(segment, names)));
        var parameters = url.Query?.Split('&')
            .Select(pair => WithoutTails(pair, names))
            .Select(pair => IsNamed(pair, names) ? pair.Split(';', 2).ElementAtOrDefault(1) : pair)
            .OfType<string>().ToList();
        var start = string.Concat(url.Href.AsSpan(0, url.Authority.End), path);
        return new WebUrl(parameters is [_, ..] ? $"{start}?{string.Join('&', parameters)}" : start, url.Authority, start.Length);
    }

    private static bool HasAny(ReadOnlySpan<char> query, IList<string> names)
    {
        foreach (var pair in query.SplitAny('&', ';'))
        {
            if (IsNamed(query[pair], names))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Drops what is appended as in "cart;jsessionid=1".</summary>
    private static string WithoutTails(string text, IList<string> names) =>
        string.Join(';', text.Split(';').Where((part, place) => place == 0 || !IsNamed(part, names)));

    private static bool IsNamed(ReadOnlySpan<char> pair, IList<string> names)
    {
        var name = pair.IndexOf('=') is >= 0 and var equals ? pair[..equals] : pair;
        name = name.Contains('%') ? Uri.UnescapeDataString(name) : name;
        for (var number = 0; number < names.Count && !name.IsEmpty; number++)
        {
            if (names[number].AsSpan() is [.. var prefix, '*']
                ? name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
                : name.Equals(names[number], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }
        return false;
    }
}
