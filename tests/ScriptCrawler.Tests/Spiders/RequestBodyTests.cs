using System.Text.Json.Nodes;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Spiders;

public sealed class RequestBodyTests : TestCrawl
{
    private const string FormType = "application/x-www-form-urlencoded";

    public RequestBodyTests() => Site.OnOther(_ => Reply.Links());

    private string[] Sent => [.. Site.Hits.Where(hit => hit.Path != "/robots.txt")
        .Select(hit => $"{hit.Method} {hit.Target} {hit.Header("Content-Type")} {hit.BodyText}".TrimEnd()).Order(StringComparer.Ordinal)];

    [Fact]
    public async Task Json_and_Form_are_posted_with_their_content_types()
    {
        Spider.Start(new Request(Site.Url("/1")) { Json = new { page = 2, Name = "é", tags = new[] { "a" }, none = (string)null } });
        Spider.Start(new Request(Site.Url("/2")) { Json = JsonNode.Parse("[1, 2.5]") });
        Spider.Start(new Request(Site.Url("/3")) { Json = """{ "copied": true }""" });
        Spider.Start(new Request(Site.Url("/4")) { Json = "word" });
        Spider.Start(new Request(Site.Url("/5")) { Form = new { day = 1, q = "a b&é", tags = new[] { 1.5, 2 }, none = (string)null, on = true } });

        await CrawlAsync();

        Assert.Equal(
            [
                """POST /1 application/json {"page":2,"Name":"é","tags":["a"],"none":null}""",
                "POST /2 application/json [1,2.5]",
                """POST /3 application/json { "copied": true }""",
                "POST /4 application/json \"word\"",
                $"POST /5 {FormType} day=1&q=a+b%26%C3%A9&tags=1.5&tags=2&on=true",
            ],
            Sent);
    }

    [Fact]
    public async Task The_scripts_own_method_and_content_type_win_in_either_order()
    {
        Spider.Start(new Request(Site.Url("/1")) { Method = "PUT", Headers = { { "content-type", "x/own" } }, Json = 1 });
        Spider.Start(new Request(Site.Url("/2")) { Json = 1, Method = "put", Headers = { { "content-type", "x/own" } } });
        Spider.Start(new Request(Site.Url("/3")) { Form = new { a = 1 }, Headers = new Dictionary<string, string> { ["X-Other"] = "1" }, Json = null });
        Spider.Start(new Request(Site.Url("/4?old=1")) { Method = "GET", Form = new { a = "b c" } });
        Spider.Start(new Request(Site.Url("/5")) { Json = null });

        await CrawlAsync();

        Assert.Equal(["GET /4?old=1&a=b+c", "GET /5", $"POST /3 {FormType} a=1", "PUT /1 x/own 1", "PUT /2 x/own 1"], Sent);
    }

    [Fact]
    public void Two_bodies_or_one_that_cannot_be_sent_are_refused_where_they_are_given()
    {
        static string ErrorOf(Func<Request> make) => Assert.Throws<ArgumentException>(make).Message;

        Assert.Contains("both Json and Form", ErrorOf(() => new("/") { Json = 1, Form = new { a = 1 } }));
        Assert.Contains("both Form and Json", ErrorOf(() => new("/") { Form = new { a = 1 }, Json = 1 }));
        Assert.Contains("both Body and Json", ErrorOf(() => new("/") { Body = "a", Json = 1 }));
        Assert.Contains("both Form and Body", ErrorOf(() => new("/") { Form = new { a = 1 }, Body = "a" }));
        Assert.Contains("not valid JSON, at line 1", ErrorOf(() => new("/") { Json = "{page: 2}" }));
        Assert.Contains("fields need names", ErrorOf(() => new("/") { Form = "a=1" }));
    }

    [Fact]
    public async Task Each_body_is_another_request_even_when_a_loop_changes_one_dictionary()
    {
        var data = new Dictionary<string, int>();
        foreach (var day in new[] { 1, 2, 1 })
        {
            data["day"] = day;
            Spider.Start(new Request(Site.Url()) { Json = data });
            Spider.Start(new Request(Site.Url()) { Form = data });
        }

        await CrawlAsync();

        Assert.Equal(["""{"day":1}""", """{"day":2}""", "day=1", "day=2"], Sent.Select(request => request.Split(' ')[^1]));
    }

    [Fact]
    public async Task A_pages_request_can_be_sent_again_with_other_json()
    {
        Spider.Start(new Request(Site.Url(), page =>
        {
            page.Request.Json = new { page = 2 };
            page.Follow(page.Request);
        })
        { Json = new { page = 1 } });

        await CrawlAsync();

        Assert.Equal(["""POST / application/json {"page":1}""", """POST / application/json {"page":2}"""], Sent);
    }

    [Theory]
    [InlineData(true, 500, 1)]
    [InlineData(true, 0, 1)]
    [InlineData(false, 500, 0)]
    [InlineData(false, 0, 0)]
    public async Task Only_an_idempotent_post_is_sent_again_after_the_server_may_have_acted(bool isIdempotent, int status, int items)
    {
        Site.On("/search", hit => hit.Attempt > 1 ? Reply.Links() : status == 0 ? Reply.Hangup : Reply.Empty(status));
        Spider.Settings.MaxOutage = TimeSpan.Zero;
        Spider.Start(new Request(Site.Url("/search"), page => page.Emit(new { page.Request.Idempotent })) { Idempotent = isIdempotent, Json = new { q = 1 } });

        await CrawlAsync();

        Assert.Equal(Enumerable.Repeat("true", items), Values("Idempotent"));
        Assert.Equal(Enumerable.Repeat("""POST /search application/json {"q":1}""", items + 1), Sent);
    }

    [Fact]
    public async Task A_file_can_be_asked_for_with_Json_or_Form()
    {
        using var folder = new TempFolder();
        Site.On("/report", hit => Reply.Html($"{hit.Header("Content-Type")} {hit.BodyText}"));
        Spider.Files(folder.Path);
        Spider.Start(Site.Url(), page => page.Emit(new
        {
            file_urls = new Request[] { new("/report") { Json = new { id = 1 } }, new("/report") { Json = new { id = 2 } }, new("/report") { Form = new { id = 1 } } },
        }));

        await CrawlAsync();

        Assert.Equal(
            ["""application/json {"id":1}""", """application/json {"id":2}""", $"{FormType} id=1"],
            Items[0]["files"].AsArray().Select(file => folder.Read((string)file["path"])));
    }

    [Fact]
    public void A_request_in_an_item_shows_Json_Form_and_Idempotent_only_if_it_has_them() => Assert.Equal(
        """{"Url":"/é","Method":"POST","Headers":[{"Key":"A","Value":"<b>"}],"Body":{"Bytes":"YQ=="},"Priority":0,"State":null,"AllowRepeat":false"""
        + ""","AcceptStatus":[],"Render":null,"WaitFor":null,"Actions":[]}""",
        Item.From(new Request("/é") { Method = "POST", Headers = { ["A"] = "<b>" }, Body = "a" }).ToString());
}
