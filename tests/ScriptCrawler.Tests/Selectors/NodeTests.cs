using HtmlAgilityPack;
using ScriptCrawler.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class NodeTests
{
    [Fact]
    public void A_node_reads_as_if_HtmlAgilityPack_had_parsed_it()
    {
        const string Markup = """<div id="d" title="a&quot;b">R&amp;D<br><script>a<b</script><!--c--><a class="x y">l</a></div>""";
        var expected = HtmlNode.CreateNode(Markup);

        var page = FromHtml(Markup);
        var node = page.Css("div")[0].Node;

        Assert.Equal((expected.OuterHtml, expected.InnerHtml, expected.InnerText), (node.OuterHtml, node.InnerHtml, node.InnerText));
        Assert.Equal(expected.Attributes["title"].Value, node.GetAttributeValue("title", ""));
        Assert.Equal("/html[1]/body[1]/div[1]", node.XPath);
        Assert.True(node.SelectSingleNode("//a")!.HasClass("y"));
        Assert.Same(node, node.OwnerDocument.GetElementbyId("d"));
        Assert.Same(node, page.XPath("//@title")[0].Node);
        Assert.Same(page.Node, node.OwnerDocument.DocumentNode);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Selectors_see_what_a_script_changes(bool repair)
    {
        var page = Load("<div><p id=1>a<sup>1</sup>b</p><p id=2>ad</p></div>", repair: repair).Root;
        var (first, advert, id) = (page.Css("p")[0], page.Css("p")[1], page.Css("p::attr(id)")[0]);

        first.Css("sup")[0].Node.Remove();
        Assert.Equal("ab", first.Text());

        advert.Node.Remove();
        first.Node.SetAttributeValue("id", "x&amp;y");
        first.Node.AppendChild(HtmlNode.CreateNode("<i>new</i>"));
        Assert.Contains("new", page.Node.OuterHtml);

        Assert.Equal("<div><p id=\"x&amp;y\">ab<i>new</i></p></div>", page.Css("div").Get());
        Assert.Equal("x&y", id.Get());
        Assert.Equal("div", first.Css("i").XPath("name(../..)").Get());
        Assert.Equal("ad", advert.Text());
        Assert.Null(advert.FindParent());
    }

    [Fact]
    public void A_change_leaves_the_rest_of_any_page_as_it_was()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var page = FromHtml(new Samples(seed).Markup(Samples.AllTags, isOdd: true));
            var before = page.Get();
            var root = page.XPath("/html")[0].Node;

            root.AppendChild(HtmlNode.CreateNode("<hr>")).Remove();

            Assert.Equal(before, page.Get());
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Selectors_see_the_edits_that_HtmlAgilityPack_does_not_mark(bool repair)
    {
        (Action<HtmlNode> Edit, string Expected)[] cases =
        [
            (p => p.FirstChild.InnerHtml = "new", "<p id=\"1\">new<!--c--></p>"),
            (p => p.LastChild.InnerHtml = "<!--new-->", "<p id=\"1\">a<!--new--></p>"),
            (p => ((HtmlCommentNode)p.LastChild).Comment = "new", "<p id=\"1\">a<!--new--></p>"),
            (p => p.ChildNodes.Add(HtmlNode.CreateNode("<br>")), "<p id=\"1\">a<!--c--><br></p>"),
            (p => p.ChildNodes.Prepend(HtmlNode.CreateNode("<br>")), "<p id=\"1\"><br>a<!--c--></p>"),
            (p => p.ChildNodes[1] = HtmlNode.CreateNode("<br>"), "<p id=\"1\">a<br></p>"),
            (p => p.ChildNodes.Clear(), "<p id=\"1\"></p>"),
            (p => p.Attributes.Remove(), "<p>a<!--c--></p>"),
        ];
        Func<Selector, Selector, string>[] reads = [(page, _) => page.Css("p").Get(), (_, p) => p.Get(), (_, p) => p.FindNextSibling().XPath("../p").Get()];
        foreach (var (edit, expected) in cases)
        {
            foreach (var read in reads)
            {
                var page = Load("<div><p id=1>a<!--c--></p><hr></div>", repair: repair).Root;
                var (match, node) = (page.Css("p")[0], page.Css("p")[0].Node);
                node.ParentNode.AddClass("marked");
                Assert.Single(page.Css(".marked"));

                edit(node);

                Assert.Equal(expected, read(page, match));
            }
        }
    }

    [Fact]
    public void After_a_long_loop_an_unmarked_edit_is_still_seen_from_the_page()
    {
        var page = FromHtml("<h1>old</h1>" + Repeat("<p>x</p>", 3000));
        var title = page.Css("h1")[0].Node;
        Assert.Equal(2999, page.Css("p").Count(paragraph => paragraph.FindNextSibling() is not null));

        title.FirstChild.InnerHtml = "new";

        Assert.Equal("new", page.XPath("//h1").Text());
    }
}
