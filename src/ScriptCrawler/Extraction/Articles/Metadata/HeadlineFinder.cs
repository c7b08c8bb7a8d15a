using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;
using static ScriptCrawler.Extraction.Articles.Metadata.DeclaredMetadata;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>Finds the heading that agrees best with the titles that the page declares. Those alone often have the site's name, or are written for search engines.</summary>
internal sealed partial class HeadlineFinder
{
    private const double EnoughPoints = 0.5;
    private const double NamePoints = 0.1;

    private readonly DeclaredMetadata declared;
    private readonly MarkedElements marked;
    private readonly Tree tree;
    private readonly List<string> titles;
    private readonly List<string> titleLetters;

    public HeadlineFinder(DeclaredMetadata declared, MarkedElements marked)
    {
        (this.declared, this.marked, tree) = (declared, marked, declared.Tree);
        titles =
        [
            .. declared.Meta("og:title").Take(1).Concat(declared.JsonLd("headline").Take(1)).Concat(declared.Meta("twitter:title", "dc.title").Take(1))
                .Append(declared.DocumentTitle ?? "").Select(WithoutSiteName).Where(title => title.Any(char.IsLetterOrDigit)).Distinct(),
        ];
        titleLetters = titles.ConvertAll(Letters);
    }

    public Headline Find()
    {
        var (best, most) = ((int?)null, EnoughPoints);
        foreach (var element in marked.Titles.OrderByDescending(Rank))
        {
            // Nothing of a lower rank can do better than a heading that agrees in full.
            if (most >= 1 + Rank(element) + NamePoints)
            {
                break;
            }

            if (string.Join(' ', TextLines.Of(tree, element)) is { Length: > 1 and < TextLines.LongestLine } text && Points(element, text) is var points && points > most
                && !IsSiteHeading(element, text))
            {
                (best, most) = (element, points);
            }
        }

        return best is { } node ? new Headline(WithoutKicker(node), node) : new Headline(titles.Count > 0 ? LongestPart(titles[0]) : declared.DocumentTitle ?? "", null);
    }

    [GeneratedRegex(@"\s+(?:[-–—|»«·•›/~]|::|>>?|//)\s+|\s*[|｜]\s*|_(?=\p{Lo})")]
    private static partial Regex Separator();

    [GeneratedRegex(@"logo|brand|(site|blog)[-_]?(title|name)|widget-?title", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SiteHeadingName();

    [GeneratedRegex(@"(entry|post|article|story|news)[-_]*(title|headline)|headline", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HeadlineName();

    // With nothing to tell which part is the site's name, it is taken to be the shorter one.
    private static string LongestPart(string title) => Separator().Split(title).MaxBy(part => part.Length)!;

    private string WithoutSiteName(string title)
    {
        var (start, end) = (0, title.Length);
        foreach (Match separator in Separator().Matches(title))
        {
            var after = separator.Index + separator.Length;
            if (declared.IsSiteName(title[..separator.Index]))
            {
                start = after;
            }
            else if (end == title.Length && separator.Index > start && (declared.IsSiteName(title[after..]) || declared.IsSiteName(Separator().Split(title[after..])[0])))
            {
                end = separator.Index;
            }
        }

        return start >= end || declared.IsSiteName(title) ? "" : title[start..end];
    }

    private double Rank(int element) => tree.HtmlTag(element) switch
    {
        Tag.H1 => 0.55,
        Tag.H2 => 0.15,
        >= Tag.H3 and <= Tag.H6 => 0.1,
        _ => 0,
    };

    private double Points(int element, string text) =>
        Agreement(text) + Rank(element) is var points && points + NamePoints > EnoughPoints && HeadlineName().IsMatch(MarkedElements.NamesOf(tree, element)) ? points + NamePoints : points;

    /// <summary>From 0 to 1: how much of a declared title the text is, or the other way round.</summary>
    private double Agreement(string text)
    {
        var letters = Letters(text);
        var most = 0.0;
        foreach (var title in titleLetters)
        {
            var (shorter, longer) = letters.Length < title.Length ? (letters, title) : (title, letters);
            if (shorter.Length > 0 && longer.Contains(shorter, StringComparison.Ordinal))
            {
                most = Math.Max(most, (double)shorter.Length / longer.Length);
            }
        }

        return most;
    }

    private bool IsSiteHeading(int element, string text) =>
        declared.IsSiteName(text)
        || SiteHeadingName().IsMatch($"{MarkedElements.NamesOf(tree, element)} {MarkedElements.NamesOf(tree, tree.Parent(element))}")
        || tree.Descendants(element, Tag.A).Append(tree.Parent(element)).Any(link => tree.Attribute(link, "href") is { } href && IsHome(href));

    private bool IsHome(string href) =>
        href.Trim() is not ("" or ['#' or '?', ..]) && WebUrl.Parse(href, declared.Urls[0]) is { PathAndQuery: "/" or "/index.html" or "/index.php" };

    /// <summary>A heading may also hold a kicker, a subtitle or a date, each in an element of its own.</summary>
    private string WithoutKicker(int heading)
    {
        var whole = string.Join(' ', TextLines.Of(tree, heading));
        var parts = Enumerable.Range(heading + 1, tree.End(heading) - heading - 1).Where(node => tree.Kind(node) is NodeKind.Text or NodeKind.Element)
            .SelectMany(node => TextLines.Between(tree, node, tree.End(node))).Select(line => line.Text);
        return WithoutSiteName(parts.Prepend(whole).FirstOrDefault(part => titleLetters.Contains(Letters(part)), whole)) is { Length: > 0 } title ? title : whole;
    }
}
