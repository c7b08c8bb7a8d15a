using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Feeds;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>The entries of RSS, Atom, a sitemap or any other XML with a run of like elements.</summary>
internal sealed class XmlList(Response page, string tag) : RecordSource(page)
{
    private const int MostColumns = 100;

    public override int Count => Entries.Count;

    public override string Place => $"in the feed's <{tag}> elements";

    private List<Scope> Entries =>
        field ??= [.. XmlFeedReader.Read(new MemoryStream(Page.Body), Page.ContentType, tag, observer: null).Select(entry => new Scope(Page, entry))];

    /// <summary>The best first.</summary>
    public static List<XmlList> In(Response page)
    {
        var tree = page.Document.Tree;
        return
        [
            .. tree.DescendantElements(Tree.Document).Where(element => tree.FirstElement(element) != Tree.None || tree.ChildrenStart(element) > element + 2)
                .GroupBy(element => (tree.Parent(element), tree.Name(element)))
                .Where(run => run.Count() > 1 || run.Key.Item2 is "item" or "entry" or "url")
                .OrderByDescending(run => run.Key.Item2 is "item" or "entry").ThenByDescending(run => run.Sum(element => tree.End(element) - element))
                .Select(run => run.Key.Item2).Distinct().Take(3).Select(name => new XmlList(page, name)),
        ];
    }

    public override RecordSet Read(Response? nextPage) => new(new RecordLoop.XmlFeed(tag), Entries, Columns);

    protected override List<Column> FindColumns()
    {
        var sample = Sample.Of(Entries, 4 * SampleSize);
        return [.. sample.SelectMany(entry => PathsIn(((Selector)entry.Item!).Now())).Distinct().Take(MostColumns)
            .Select(path => ColumnOf(path, sample)).Where(column => column.Distinct > 0)];
    }

    /// <summary>The paths to an entry's attributes and texts, two levels down.</summary>
    private static IEnumerable<(string XPath, string Label)> PathsIn(Place entry)
    {
        var tree = entry.Tree;
        IEnumerable<int> AttributesOf(int element) => Enumerable.Range(element + 1, tree.ChildrenStart(element) - element - 1)
            .Where(node => tree.Kind(node) == NodeKind.Attribute && !tree.Name(node).Contains(':') && tree.Name(node) != "xmlns");
        string Step(int element) => PathStep.TagOf(tree, element).XPath + (tree.Attribute(element, "rel") is { } rel ? $"[@rel={SelectorText.XPathString(rel)}]"
            : tree.Name(element) == "link" && tree.HasAttribute(element, "href") ? "[not(@rel)]" : "");
        string Label(int element) => tree.LocalName(element).ToString();

        var elements = tree.ChildElements(entry.Node).Take(MostColumns).SelectMany(child => tree.ChildElements(child).Take(10)
            .Select(inner => (Element: inner, XPath: $"{Step(child)}/{Step(inner)}", Label: Label(inner) == "name" ? Label(child) : $"{Label(child)} {Label(inner)}"))
            .Prepend((Element: child, XPath: Step(child), Label: Label(child))));
        return AttributesOf(entry.Node).Select(attribute => ($"@{tree.Name(attribute)}", tree.Name(attribute))).Concat(elements.SelectMany(found =>
            AttributesOf(found.Element).Where(_ => tree.FirstChild(found.Element) == Tree.None).Select(attribute => ($"{found.XPath}/@{tree.Name(attribute)}", found.Label))
                .Concat(tree.FirstElement(found.Element) == Tree.None || tree.Attribute(found.Element, "type") == "xhtml" ? [(found.XPath, found.Label)] : [])));
    }

    private static Column ColumnOf((string XPath, string Label) path, List<Scope> sample)
    {
        var matches = Snippets.Item<Selector>().XPath(path.XPath);
        var text = matches.Text();
        var values = sample.Select(entry => text.Evaluate(entry)!).ToArray();
        if (Values.Mostly(values, Values.IsUrl))
        {
            var isImage = Values.Mostly(values, Values.IsImageUrl) || path.Label.Contains("thumbnail", StringComparison.Ordinal);
            var isAbsolute = Array.TrueForAll(values, value => !value.StartsWith('/'));
            return new Column(isImage ? ColumnKind.Image : ColumnKind.Link, values, () => isAbsolute ? text : text.Resolved())
            {
                Appeal = path.XPath is "link" or "loc" or "link[not(@rel)]/@href" or "link[@rel='alternate']/@href" ? 1 : 0.5,
            };
        }
        text = sample.Exists(entry => matches.Evaluate(entry).Count > 1) ? matches.JoinedTexts() : values.Any(Values.HasTags) ? text.WithoutTags() : text;
        return new Column(ColumnKind.Text, [.. sample.Select(entry => text.Evaluate(entry)!)], () => text)
        {
            Label = path.Label switch
            {
                "pubDate" => Roles.Date,
                "creator" => Roles.Author,
                "encoded" => "content",
                var label => label,
            },
            Appeal = path.Label is "guid" or "enclosure"
                || values.Any(value => value.StartsWith("urn:", StringComparison.Ordinal) || value.StartsWith("tag:", StringComparison.Ordinal)) ? 0.15 : 1,
        };
    }
}
