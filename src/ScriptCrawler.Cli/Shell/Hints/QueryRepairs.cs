using System.Text.RegularExpressions;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Hints;

/// <summary>Tries the usual cures on a query that matches nothing.</summary>
internal static partial class QueryRepairs
{
    private const string TbodyAdded = "The rows are in a tbody, which a browser adds where the source has none.";
    private const string TbodyAbsent = "This table has no tbody, though a browser's inspector shows one.";
    private const string TextInside = "The text is in elements further in.";

    public static string? Find(Response page, Query query)
    {
        foreach (var (reason, text) in (query.IsCss ? ForCss(query.Text) : ForXPath(query.Text)).Concat(Respellings(query, new PageNames(page))))
        {
            if (text != query.Text && query with { Text = text } is var repaired && repaired.Try(page).Count is > 0 and var count)
            {
                return $"{reason} This has {Wording.Count(count, "match", "matches")}:\n      {repaired}";
            }
        }
        return null;
    }

    private static (string Reason, string Text)[] ForXPath(string text) =>
    [
        (TbodyAdded, XPathRow().Replace(text, "/tbody/tr")),
        (TbodyAbsent, XPathTbody().Replace(text, "")),
        ("@class= compares the whole attribute, and there are more classes in it.", WholeClass().Replace(text, match =>
            $"has-class({string.Join(", ", match.Groups["names"].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => $"'{name}'"))})")),
        ("The text has white space around it, or is split over several elements.", ComparedText().Replace(text, "normalize-space()")),
        (TextInside, text.EndsWith("/text()", StringComparison.Ordinal) ? text[..^"/text()".Length] + "//text()" : text),
        ("A path begins at the top of the page; // looks everywhere.", text is ['/', '/', ..] ? text : "//" + text.TrimStart('.', '/')),
    ];

    private static (string Reason, string Text)[] ForCss(string text) =>
    [
        (TbodyAdded, CssRow().Replace(text, "> tbody > tr")),
        (TbodyAbsent, CssTbody().Replace(text, "")),
        (TextInside, text.Replace("::text", " ::text", StringComparison.Ordinal)),
        ("A class needs a dot before it.", "." + text),
        ("An id needs a # before it.", "#" + text),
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

    [GeneratedRegex("""((?<id>@id\s*=\s*['"])|(?<class>(@class\s*[=,]|has-class\()\s*['"])|/)(?<name>[\w-]+)""")]
    private static partial Regex XPathName();
}
