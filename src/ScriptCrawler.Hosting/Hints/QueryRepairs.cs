using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>Tries the usual cures on a query that matches nothing.</summary>
internal static partial class QueryRepairs
{
    private const string TbodyAdded = "The rows are in a tbody, which a browser adds where the source has none.";
    private const string TbodyAbsent = "This table has no tbody, though a browser's inspector shows one.";
    private const string TextInside = "The text is in elements further in.";

    public static string? Find(QueryScope scope, Query query)
    {
        var rewritten = query.IsCss ? ForCss(query.Text) : ForXPath(query.Text, scope.IsNested).Concat(ForXml(query.Text, scope));
        var repairs = rewritten.Select(repair => (repair.Reason, Query: query with { Text = repair.Text }))
            .Append((Reason: "This is a CSS selector, not an XPath.", Query: query with { IsCss = true }))
            .Concat(Respellings(query, scope.Names).Select(repair => (repair.Reason, Query: query with { Text = repair.Text })));
        foreach (var (reason, repaired) in repairs)
        {
            if (repaired != query && scope.Try(repaired).Count is > 0 and var count)
            {
                return $"{reason} This has {Wording.Count(count, "match", "matches")}:\n      {scope.Show(repaired)}";
            }
        }
        return null;
    }

    /// <summary>Names a prefix of the query that an XML document does not have, and those that it has.</summary>
    public static string? UnknownPrefix(QueryScope scope, Query query)
    {
        if (query.IsCss || UnknownPrefixes(query.Text, scope).FirstOrDefault() is not { } unknown)
        {
            return null;
        }
        var known = string.Join(", ", PrefixesIn(scope));
        return $"The document does not declare the prefix {unknown}. {(known.Length > 0 ? $"It uses: {known}." : "Its names have no prefix.")}";
    }

    private static IEnumerable<string> PrefixesIn(QueryScope scope) =>
        scope.Names.Tags.Concat(scope.Names.Attributes).Where(name => name.Contains(':')).Select(name => name.Split(':')[0]).Distinct();

    private static IEnumerable<string> UnknownPrefixes(string text, QueryScope scope) => Prefix().Matches(text)
        .Select(match => match.Groups["prefix"].Value)
        .Where(prefix => prefix is not ("" or "xml") && scope.Tree.Page.IsXml && scope.Tree.Page.UriOfPrefix(prefix) is null)
        .Except(PrefixesIn(scope));

    private static IEnumerable<(string Reason, string Text)> ForXml(string text, QueryScope scope)
    {
        if (!scope.Tree.Page.IsXml)
        {
            yield break;
        }
        var unknown = UnknownPrefixes(text, scope).ToList();
        foreach (var known in unknown.Count == 0 ? [] : PrefixesIn(scope).Select(prefix => prefix + ":").Prepend(""))
        {
            yield return (
                $"The document does not declare the prefix {unknown[0]}.",
                Prefix().Replace(text, match => unknown.Contains(match.Groups["prefix"].Value) ? known : match.Value));
        }
        var name = text.Split('/').LastOrDefault(step => step != "text()");
        foreach (var prefixed in scope.Names.Tags.Where(tag => tag.EndsWith($":{name}", StringComparison.Ordinal)))
        {
            yield return ("The document writes this name with a prefix.", text.Replace(name!, prefixed, StringComparison.Ordinal));
        }
    }

    private static (string Reason, string Text)[] ForXPath(string text, bool isNested) =>
    [
        (TbodyAdded, XPathRow().Replace(text, "/tbody/tr")),
        (TbodyAbsent, XPathTbody().Replace(text, "")),
        ("@class= compares the whole attribute, and there are more classes in it.", WholeClass().Replace(text, match =>
            $"has-class({string.Join(", ", match.Groups["names"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => $"'{name}'"))})")),
        ("The text has white space around it, or is split over several elements.", ComparedText().Replace(text, "normalize-space()")),
        (TextInside, text.EndsWith("/text()", StringComparison.Ordinal) ? text[..^"/text()".Length] + "//text()" : text),
        isNested
            ? ("A path takes one level at a step; .// looks everywhere inside the element.", ".//" + text.TrimStart('.', '/'))
            : ("A path begins at the top of the page, above html; // looks everywhere.", text is ['/', '/', ..] ? text : "//" + text.TrimStart('.', '/')),
        ("An attribute needs an @ before it.", text.Insert(text.LastIndexOf('/') + 1, "@")),
    ];

    private static (string Reason, string Text)[] ForCss(string text) =>
    [
        (TbodyAdded, CssRow().Replace(text, "> tbody > tr")),
        (TbodyAbsent, CssTbody().Replace(text, "")),
        (TextInside, text.Replace("::text", " ::text", StringComparison.Ordinal)),
        ("A class needs a dot before it.", "." + text),
        ("An id needs a # before it.", "#" + text),
        ("Each class of an element needs a dot before it, and no space.", ClassList().Replace(text, match => match.Value.Replace(" .", ".").Replace(' ', '.'))),
        ("Each class of an element needs a dot before it, and no space.", "." + text.Replace(' ', '.')),
        ("This is an id, which takes a #, not a dot.", text.Replace('.', '#')),
        ("This is a class, which takes a dot, not a #.", text.Replace('#', '.')),
    ];

    private static IEnumerable<(string Reason, string Text)> Respellings(Query query, PageNames names)
    {
        foreach (Match match in (query.IsCss ? CssName() : XPathName()).Matches(query.Text))
        {
            var name = match.Groups["name"];
            var (kind, known) = match.Groups["id"].Success ? ("id", names.Ids) : match.Groups["class"].Success ? ("class", names.Classes) : ("element", names.Tags);
            var nearest = Spelling.Nearest(name.Value, known) ?? known.FirstOrDefault(longer => longer.StartsWith(name.Value, StringComparison.Ordinal));
            if (nearest is not null && !known.Contains(name.Value) && (kind != "element" || name.Length > 3))
            {
                yield return ($"The page has no {kind} {name.Value}, but it has {nearest}.", query.Text.Remove(name.Index, name.Length).Insert(name.Index, nearest));
            }
        }
    }

    // A quoted text is matched too, so that a colon in it is passed over.
    [GeneratedRegex("""'[^']*'|"[^"]*"|(?<prefix>[A-Za-z_][\w.-]*):(?!:|[\w-]+\()""")]
    private static partial Regex Prefix();

    [GeneratedRegex(@"\.[\w-]+( \.?[\w-]+)+")]
    private static partial Regex ClassList();

    [GeneratedRegex(@"(?<!/|t(body|head|foot)(\[[^\]]*\])*)/tr\b")]
    private static partial Regex XPathRow();

    [GeneratedRegex(@"(?<!/)/tbody(\[1\])?|tbody/(?<=//tbody/)")]
    private static partial Regex XPathTbody();

    [GeneratedRegex(@"(?<!t(body|head|foot)\s*)>\s*tr\b")]
    private static partial Regex CssRow();

    [GeneratedRegex(@"\btbody\s*>?\s*")]
    private static partial Regex CssTbody();

    [GeneratedRegex("""@class\s*=\s*['"](?<names>[^'"]+)['"]""")]
    private static partial Regex WholeClass();

    [GeneratedRegex(@"(text\(\)|(?<=[\[(])\.)(?=\s*[=,])")]
    private static partial Regex ComparedText();

    [GeneratedRegex(@"((?<id>#)|(?<class>\.)|^|[\s>])(?<name>[\w-]+)")]
    private static partial Regex CssName();

    [GeneratedRegex("""((?<id>@id\s*=\s*['"])|(?<class>(@class\s*[=,]|has-class\()\s*['"])|/|^)(?<name>[\w-]+)""")]
    private static partial Regex XPathName();
}
