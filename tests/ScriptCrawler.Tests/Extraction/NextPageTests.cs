using System.Text;
using CsCheck;
using ScriptCrawler.Extraction.Paging;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class NextPageTests
{
    private const string Site = "https://site.example";

    [Theory]
    [InlineData("<a href=/on>Next »</a>")]
    [InlineData("<a href=/on#top>Nächste Seite</a>")]
    [InlineData("<a href=/on>Page suivante</a>")]
    [InlineData("<a href=/on>Следующая →</a>")]
    [InlineData("<a href=/on>下一页</a>")]
    [InlineData("<a href=/on>次へ</a>")]
    [InlineData("<a href=/on>Next 20 results</a>")]
    [InlineData("<a href=/on><img src=a.png alt=Next></a>")]
    [InlineData("<a href=/on aria-label='Go to next page'><svg></svg></a>")]
    [InlineData("<a href=/on rel=next>More</a>")]
    [InlineData("<a href=/on class='disabled:grey'>Next</a>")]
    [InlineData("<ul class=pager><li class=next><a href=/on></a></ul>")]
    [InlineData("<div class=pager><a class=next href=/on>Inayofuata</a></div>")]
    [InlineData("<div class=pagination><span class='prev disabled'>‹</span><a href=/on>›</a></div>")]
    [InlineData("<div class=pagination><a href=/on>›</a><a href=/end>»</a></div>")]
    [InlineData("<div class=pagination><a href=/a>1</a> <b>2</b> <a href=/on>3</a> <a href=/b>4</a></div>")]
    [InlineData("<div class=carousel><a href=/slide>Next</a></div><a href=/on>Next</a>")]
    [InlineData("<base href=/on><a href=on>Next</a>")]
    public void A_link_is_known_by_its_words_its_markup_or_its_place(string markup) => Assert.Equal("/on", Next("/list", markup));

    [Theory]
    [InlineData("/list", "<a href=?page=2>»</a>", "/list?page=2")]
    [InlineData("/list", "<a href=?page=2>Load more</a>", "/list?page=2")]
    [InlineData("/list", "<a href=?page=1>Next</a>", "/list?page=1")]
    [InlineData("/list", "<a href=?page=1>1</a> <a href=?page=2>2</a> <a href=?page=3>3</a>", "/list?page=2")]
    [InlineData("/list?start=20", "<a href=?start=0>1</a> [2] <a href=?start=40>3</a>", "/list?start=40")]
    [InlineData("/list?before=900", "<a href=?before=880>Next</a>", "/list?before=880")]
    [InlineData("/list-4.html", "<a href=list-3.html>&lt;</a> <a href=list-5.html>&gt;</a>", "/list-5.html")]
    [InlineData("/blog/page/2/", "<a href=/blog/>Newer posts</a> <a href=/blog/page/3/>Older posts</a>", "/blog/page/3/")]
    [InlineData("/blog/", "<link rel=next href=/blog/page/2/>", "/blog/page/2/")]
    public void A_number_in_the_URL_settles_what_the_label_leaves_open(string path, string markup, string expected) => Assert.Equal(expected, Next(path, markup));

    [Theory]
    [InlineData("<a href='?page=3#top'>Next</a>")]
    [InlineData("<a href='http://www.site.example/list?page=3'>Next</a>")]
    [InlineData("<a href='/list/?page=3&'>Next</a>")]
    [InlineData("<a href=#>Next</a><a href=''>Next</a><a>Next</a>")]
    [InlineData("<a href='javascript:go(4)' rel=next>Next</a>")]
    [InlineData("<a href=?page=2 rel=next>Next</a>")]
    [InlineData("<a href=/list>Next</a>")]
    [InlineData("<link rel=next href=?page=3>")]
    [InlineData("<li class=disabled><a href=?page=4>Next</a>")]
    [InlineData("<a href=?page=4 aria-disabled=true>Next</a>")]
    [InlineData("<div class=pager><a href=?page=1>1</a> <a href=?page=2>2</a> <b>3</b></div>")]
    [InlineData("<div class=pager><a href=/end title='Last page'>»</a></div>")]
    [InlineData("<div class=swiper><div class=pagination><a class=next href=/slide>›</a></div></div>")]
    [InlineData("<table class=calendar><td>1<td><a href=/2020/03/02>2</a><td><a href=/2020/04>Next</a></table>")]
    [InlineData("<link rel=next href=/cats><a rel=next href=/cats>On cats</a> <a class=next href=/cats>Next post</a>")]
    [InlineData("<a href=/next-steps>Next steps for the economy</a>")]
    [InlineData("<a href=/a>Next</a><a href=/b>Next</a><a href=/c>Next</a>")]
    [InlineData("<a href=/story>Weiter</a>")]
    [InlineData("<a href=https://ring.example/>Next</a>")]
    public void The_last_page_has_no_next_one(string markup) => Assert.Null(Next("/list?page=3", markup));

    [Fact]
    public void A_feed_names_its_next_page() =>
        Assert.Equal($"{Site}/older.xml", NextPageFinder.Find(Load("<feed xmlns='http://www.w3.org/2005/Atom'><link rel='next' href='/older.xml'/></feed>", ContentKind.Xml)));

    [Fact]
    public void A_pager_leads_through_every_page_and_then_ends()
    {
        var urls = Gen.OneOf("/list?page={0}", "/list/page/{0}/", "/list?sort=up&p={0}", "/list/page-{0}.html", "/list_{0}.html");

        Gen.Select(urls, Gen.OneOf("", "Next", "›", "»", "Siguiente"), Gen.Int[1, 12], Gen.Int[0, 3], Gen.Bool).ForAll(sample =>
        {
            var (pattern, label, current, left, linksItself) = sample;
            string UrlOf(int number) => pattern.Replace("{0}", $"{number}", StringComparison.Ordinal);
            var numbers = Enumerable.Range(1, current + left).Select(number => number == current && !linksItself ? $"<b>{number}</b>" : $"<a href='{UrlOf(number)}'>{number}</a>");
            var arrow = label == "" ? "" : $"<a href='{UrlOf(current + Math.Min(left, 1))}'>{label}</a>";

            Assert.Equal(left == 0 ? null : UrlOf(current + 1), Next(UrlOf(current), $"<p><a href='{UrlOf(1)}'>«</a> {string.Join(' ', numbers)} {arrow}"));
        }, cases: 500);
    }

    [Fact]
    public void A_wide_or_deep_page_is_read_to_its_end()
    {
        Assert.Equal("/on", Next("/list", $"<div class='{Repeat("x ", 100_000)}'>{Repeat("<a href=/a>word</a>", 20_000)}<a href=/on>Next</a>"));
        Assert.Equal("/on", Next("/list", Repeat("<div><a href=/a>7</a>", 400) + "<a href=/on>Next</a>"));
    }

    private static string? Next(string path, string markup) =>
        NextPageFinder.Find(new Document(Encoding.UTF8.GetBytes(markup), Encoding.UTF8, ContentKind.Html, WebUrl.Parse(Site + path)!, repairHtml: true))
            ?.Replace(Site, "", StringComparison.Ordinal);
}
