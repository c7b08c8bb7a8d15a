using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>Finds who wrote a story, asking the most reliable sources first. The site's own name is the last resort.</summary>
internal sealed partial class AuthorFinder(DeclaredMetadata declared, MarkedElements marked, StoryArea area)
{
    private readonly Tree tree = declared.Tree;

    public string Find()
    {
        List<string>? site = null;
        foreach (var names in Sources().Select(texts => texts.SelectMany(Bylines.NamesIn).Distinct(StringComparer.OrdinalIgnoreCase).ToList()))
        {
            if (names.FindAll(name => !declared.IsSiteName(name)) is { Count: > 0 } people)
            {
                return string.Join("; ", people);
            }

            site ??= names.Count > 0 ? names : null;
        }

        return site?[0] ?? "";
    }

    [GeneratedRegex(@"bio|descr|avatar|image|photo|foto|img|label|date|time|role|job|position|social|twitter|follow|mail|authori[tsz]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoName();

    /// <summary>Each source gives the texts that together name all the authors.</summary>
    private IEnumerable<IEnumerable<string>> Sources()
    {
        yield return declared.JsonLdAuthors();
        yield return declared.Meta("citation_author").Select(Bylines.GivenNameFirst);
        var elements = area.Nearest(marked.Authors.Where(element => tree.HtmlTag(element) is not (Tag.Body or Tag.Html)));
        foreach (var element in elements.Where(area.IsNearby))
        {
            yield return TextsOf(element);
        }

        foreach (var line in area.NearbyLines)
        {
            yield return Bylines.AfterLeadIn(line.Text);
        }

        foreach (var name in (string[])["author", "article:author", "parsely-author", "sailthru.author", "dc.creator", "dcterms.creator", "byl"])
        {
            yield return declared.Meta(name);
        }

        // WordPress names the author for previews, under a label in the site's language.
        yield return declared.Meta("twitter:label1").Take(1).Where(label => Bylines.AfterLeadIn($"{label} Name").Any()).SelectMany(_ => declared.Meta("twitter:data1"));
        foreach (var element in elements)
        {
            yield return TextsOf(element);
        }

        foreach (var line in area.Lines(Bylines.IsCredit))
        {
            yield return Bylines.AfterLeadIn(line.Text);
        }

        yield return area.NearbyLines.SelectMany(line => Bylines.AfterDate(line.Text)).Take(1);
    }

    private IEnumerable<string> TextsOf(int element)
    {
        var marks = MarkedElements.NamesOf(tree, element);
        if (NoName().IsMatch(marks) && !marks.Contains("name", StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        if (tree.Attribute(element, "content") is { } content)
        {
            return [content];
        }

        var lines = TextLines.Of(tree, element);
        var inner = TextLines.IsSmall(tree, element) ? tree.DescendantElements(element) : [];
        var names = inner.Where(IsName).Select(NameIn).Where(name => Bylines.NamesIn(name).Any()).ToList();
        return names.Count > 0 ? names : lines.Take(2).Where(line => Bylines.NamesIn(line).Any()).Take(1);
    }

    private bool IsName(int element) =>
        tree.HasWord(element, "itemprop", "name") || tree.HasWord(element, "rel", "author") || tree.HasWord(element, "class", "fn")
        || (tree.Attribute(element, "class")?.Contains("name", StringComparison.OrdinalIgnoreCase) ?? false)
        || (tree.Attribute(element, "href") is { } href && (href.Contains("/author", StringComparison.Ordinal) || href.Contains("/autor", StringComparison.Ordinal)));

    private string NameIn(int element) => tree.Attribute(element, "content") ?? TextLines.Of(tree, element).FirstOrDefault() ?? "";
}
