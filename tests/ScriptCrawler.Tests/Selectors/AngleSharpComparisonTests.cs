using System.Xml;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using ScriptCrawler.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

/// <summary>The tree and CSS against AngleSharp's, and XPath against System.Xml's.</summary>
public class AngleSharpComparisonTests
{
    [Fact]
    public void Generated_markup_gives_the_same_tree()
    {
        for (var seed = 0; seed < 3000; seed++)
        {
            var markup = new Samples(seed).Markup(length: 25);
            var expected = new HtmlParser().ParseDocument(markup).DocumentElement.OuterHtml;

            Assert.Equal((markup, expected), (markup, FromHtml(markup).XPath("/html").Get()));
        }
    }

    [Fact]
    public void Generated_CSS_selects_the_same_elements()
    {
        var matches = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var samples = new Samples(seed);
            var markup = FromHtml(samples.Markup("a b div p li span ul", length: 100)).Get();
            var (ours, theirs) = (FromHtml(markup), new HtmlParser().ParseDocument(markup));
            foreach (var css in Enumerable.Range(0, 10).Select(_ => "body " + samples.Css()))
            {
                var expected = theirs.QuerySelectorAll(css).Select(element => element.OuterHtml).ToList();
                Assert.Equal([css, .. expected], [css, .. ours.Css(css).GetAll()]);
                Assert.Equal([css, .. expected], [css, .. ours.FindAll(css).GetAll()]);
                matches += expected.Count;
            }
        }

        Assert.InRange(matches, 1000, int.MaxValue);
    }

    [Fact]
    public void Generated_XPath_selects_the_same_nodes()
    {
        var matches = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var samples = new Samples(seed);
            var xml = FromHtml(samples.Markup("a b div p li span ul", length: 60)).XPath("/html").Get()!;
            var theirs = new System.Xml.XPath.XPathDocument(XmlReader.Create(new StringReader(xml)), XmlSpace.Preserve).CreateNavigator();
            foreach (var path in Enumerable.Range(0, 10).Select(_ => samples.XPath()))
            {
                var expected = theirs.Select(path).Cast<System.Xml.XPath.XPathNavigator>().Select(node => $"{node.Name}={node.Value}").ToList();
                Assert.Equal([path, .. expected], [path, .. FromXml(xml).XPath(path).XPath("concat(name(), '=', .)").GetAll()]);
                matches += expected.Count;
            }
        }

        Assert.InRange(matches, 1000, int.MaxValue);
    }

    [FactNeeding(Need.PythonManual)]
    public void The_Python_manual_gives_the_same_tree_and_matches()
    {
        string[] selectors = ["a[href]", "h1, h2", "dt:first-child ~ dd > p:not(:last-child)", "div:has(> pre)", "li:nth-child(2n+1) > a[href*='#']"];
        foreach (var markup in Manual(Machine.PythonManual!, every: 12))
        {
            var (ours, theirs) = (FromHtml(markup), new HtmlParser().ParseDocument(markup));

            Assert.Equal(theirs.All.Select(Describe), ours.Css("*").Select(Describe));
            Assert.All(selectors, css => Assert.Equal(theirs.QuerySelectorAll(css).Select(Describe), ours.Css(css).Select(Describe)));
        }
    }

    private static string Describe(IElement element) =>
        string.Join('|', [element.LocalName, .. element.Attributes.Select(attribute => attribute.Value), .. element.ChildNodes.OfType<IText>().Select(text => text.Data)]);

    private static string Describe(Selector element) => string.Join('|', [element.XPath("name()").Get(), .. element.XPath("@* | text()").GetAll()]);
}
