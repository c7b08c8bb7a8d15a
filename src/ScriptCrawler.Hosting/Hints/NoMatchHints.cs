using System.Text.RegularExpressions;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.XPath;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>Says why a query matches nothing. A query that it offers instead has been run, and matches.</summary>
internal static partial class NoMatchHints
{
    private const int MostNames = 8;

    public static IEnumerable<string> For(Response page, Query query, Selection matches)
    {
        if (matches.Count == 0)
        {
            return Explain(QueryScope.InShell(page), query);
        }
        // count(…) and string(…) hide a path that matches nothing.
        return !query.IsCss && !XPathQuery.Compile(query.Text).SelectsNodes && matches.Get() is "" or "0"
            && query.Text.Split('(', 2) is [_, [.. var argument, ')']] && new Query(argument, IsCss: false) is var inner && inner.Try(page).Count == 0
            ? Explain(QueryScope.InShell(page), inner)
            : [];
    }

    /// <summary>For a query that is known to match nothing in the scope.</summary>
    public static IEnumerable<string> Explain(QueryScope scope, Query query)
    {
        if (scope.Kind is ContentKind.Json or ContentKind.Binary)
        {
            return [scope.Kind == ContentKind.Json ? $"This page is JSON. Read it with: {scope.PageVariable}.Json()" : $"This page is not text. Its bytes are in {scope.PageVariable}.Body."];
        }
        var (matched, failing) = Split(scope, query);
        var cause = QueryRepairs.Find(scope, query) ?? QueryRepairs.UnknownPrefix(scope, query)
            ?? SoughtIn(failing, query.IsCss).Select(text => HiddenText.Explain(scope, text)).FirstOrDefault(hint => hint is not null);
        return new[] { WhereItStops(scope, query, matched, failing, withNames: cause is null), cause }.OfType<string>();
    }

    /// <summary>The longest beginning that matches, and the step after it.</summary>
    private static (string Matched, string Failing) Split(QueryScope scope, Query query)
    {
        var ends = QuerySteps.EndsIn(query);
        var last = ends.FindLastIndex(end => scope.Try(query with { Text = query.Text[..end] }).Count > 0);
        var cut = last < 0 ? 0 : ends[last];
        return (query.Text[..cut], query.Text[cut..(last + 1 < ends.Count ? ends[last + 1] : query.Text.Length)]);
    }

    private static string? WhereItStops(QueryScope scope, Query query, string matched, string failing, bool withNames)
    {
        if (matched.Length == 0)
        {
            return failing == query.Text ? null : $"The first step, {failing}, matches nothing.";
        }
        var before = scope.Try(query with { Text = matched });
        var names = withNames ? WhatIsThere(before, failing.Trim(), query.IsCss && failing[0] == ' ') : "";
        return $"{matched} has {Wording.Count(before.Count, "match", "matches")}; it stops matching at {failing.Trim()}{names}";
    }

    private static string WhatIsThere(Selection before, string step, bool isDescendant)
    {
        var (label, names) = step switch
        {
            _ when step.StartsWith("/@", StringComparison.Ordinal) || step.StartsWith("::attr", StringComparison.Ordinal) => ("Attributes there", NamesOf(before.XPath("@*"))),
            ['/' or '>', ..] => ("Elements there", NamesOf(before.XPath("*"))),
            [var first, ..] when isDescendant && char.IsLetter(first) => ("Elements there", NamesOf(before.XPath("*"))),
            ['.', ..] => ("Classes there", before.XPath(isDescendant ? ".//@class" : "@class").GetAll().SelectMany(Selectors.Trees.AsciiSpace.Words)),
            _ => ("", []),
        };
        var known = names.Distinct().Take(MostNames + 1).Select((name, index) => index < MostNames ? name : "…").ToList();
        return known.Count == 0 ? "" : $"\n{label}: {string.Join(", ", known)}";
    }

    private static IEnumerable<string> NamesOf(Selection nodes) => nodes.Select(node => node.Now()).Select(place => place.Tree.Name(place.Node));

    private static IEnumerable<string> SoughtIn(string step, bool isCss) =>
        (isCss ? CssValues() : QuotedValues()).Matches(step).Select(match => match.Groups["value"].Value);

    [GeneratedRegex("""(['"])(?<value>.+?)\1""")]
    private static partial Regex QuotedValues();

    [GeneratedRegex("""'(?<value>[^']+)'|"(?<value>[^"]+)"|[.#=](?<value>[\w-]+)""")]
    private static partial Regex CssValues();
}
