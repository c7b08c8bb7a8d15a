using CsCheck;
using ScriptCrawler.Extraction.Forms;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Spiders;

public sealed class PostBackTests : TestCrawl
{
    private const string Page = """
        <form action=/search><input name=q></form>
        <form method=post action="./list.aspx?y=1">
          <input type=hidden name=__EVENTTARGET value=""><input type=hidden name=__EVENTARGUMENT value=old>
          <input type=hidden name=__VIEWSTATE value="a+/="><select name=size><option>10<option selected>20</select>
          <input type=submit name=delete value=Delete>
          <a id=next href="javascript:__doPostBack(&#39;ctl00$grid&#39;,&#39;Page$2&#39;)">2</a>
          <a id=cross href='javascript:WebForm_DoPostBackWithOptions(new WebForm_PostBackOptions("go", "", true, "", "other.aspx", false, true))'>go</a>
        </form>
        """;

    private Hit Post => Assert.Single(Site.Hits, hit => hit.Method == "POST");

    [Theory]
    [InlineData("#next", "/list.aspx?y=1", "__EVENTTARGET=ctl00%24grid&__EVENTARGUMENT=Page%242&__VIEWSTATE=a%2B%2F%3D&size=20")]
    [InlineData("#cross", "/other.aspx", "__EVENTTARGET=go&__EVENTARGUMENT=&__VIEWSTATE=a%2B%2F%3D&size=20")]
    public async Task A_link_posts_the_server_form_with_no_button_pressed(string link, string target, string body)
    {
        Site.OnOther(_ => Reply.Html(Page));
        Spider.Start(Site.Url(), page => page.Follow(page.Css(link), EmitPath));

        await CrawlAsync();

        Assert.Equal((body, "application/x-www-form-urlencoded", Site.Origin), (Post.BodyText, Post.Header("Content-Type"), Post.Header("Origin")));
        Assert.Equal([target], Values());
    }

    [Fact]
    public async Task A_request_for_the_link_keeps_its_headers_and_may_change_fields()
    {
        Site.OnOther(_ => Reply.Html(Page));
        Spider.Start(Site.Url(), async page =>
            EmitPath(await page.FetchAsync(new Request(page.Css("#next").Attr("href")) { Form = new { size = 10 }, Headers = { ["X-Own"] = "1" } })));

        await CrawlAsync();

        Assert.EndsWith("&size=10", Post.BodyText);
        Assert.Equal(("1", "/list.aspx?y=1"), (Post.Header("X-Own"), Assert.Single(Values())));
    }

    [Fact]
    public async Task Fields_that_the_form_lacks_are_added_and_an_old_script_sends_colons()
    {
        Site.OnOther(_ => Reply.Html("""<form method=post></form><script>theform.__EVENTTARGET.value = eventTarget.split("$").join(":");</script>"""));
        Spider.Start(Site.Url(), page => page.Follow("javascript:__doPostBack('a$b','')", EmitPath));

        await CrawlAsync();

        Assert.Equal("__EVENTTARGET=a%3Ab&__EVENTARGUMENT=", Post.BodyText);
    }

    [Fact]
    public async Task A_link_with_no_form_and_other_script_links_are_counted()
    {
        Site.OnOther(_ => Reply.Links("javascript:__doPostBack('a','')", "javascript:__doPostBack(name, '')", "javascript:void(0)"));
        Spider.Start(Site.Url(), page => page.FollowAll(page.Css("a"), EmitPath));

        var stats = await CrawlAsync();

        Assert.Equal((1, 2), (stats.Skipped["postback link with no form"], stats.Skipped["not an http URL"]));
    }

    [Theory]
    [InlineData(@"JavaScript: __doPostBack( ""tree"" , 'sA\\B\'s \u00e9' );", @"tree|sA\B's é|")]
    [InlineData("javascript:if (confirm('Sure?')) __doPostBack('a','b%20c')", "a|b c|")]
    [InlineData("__doPostBack('pager', 2); return false;", "pager|2|")]
    [InlineData("javascript:__doPostBack('a')", "a||")]
    [InlineData("javascript:WebForm_DoPostBackWithOptions(new%20WebForm_PostBackOptions(%22a%22,%20%22b%22,%20true,%20%22g%22,%20%22%22,%20false,%20true))", "a|b|")]
    [InlineData("/help?on=__doPostBack('a','b')", "")]
    [InlineData("javascript:__doPostBack('a','b' + n)", "")]
    public void The_call_is_read_as_a_browser_would(string href, string expected) =>
        Assert.Equal(expected, PostBack.In(href) is { } link ? $"{link.Target}|{link.Argument}|{link.Action}" : "");

    [Fact]
    public void Any_target_and_argument_come_back_from_their_link()
    {
        static string Quoted(string text) => Uri.EscapeDataString($"'{text.Replace(@"\", @"\\").Replace("'", @"\'").Replace("\n", @"\n")}'");
        var texts = Gen.String[Gen.Char["ab$:'\"\\,() %é\nux0"], 0, 12];

        Gen.Select(texts, texts).ForAll(pair =>
            Assert.Equal(new PostBack(pair.Item1, pair.Item2, null), PostBack.In($"javascript:__doPostBack({Quoted(pair.Item1)},{Quoted(pair.Item2)})")));
    }
}
