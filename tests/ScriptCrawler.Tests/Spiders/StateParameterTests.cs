using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Spiders;

public sealed class StateParameterTests : TestCrawl
{
    public StateParameterTests() => Site.OnOther(_ => Reply.Html("<a href=/a>a</a><a href=/b>b</a><form action=/find><input name=q></form>"));

    [Fact]
    public async Task Follow_FollowAll_and_Submit_pass_the_value_to_plain_and_async_callbacks()
    {
        static void Plain(Response page, int year) => page.Emit(new { value = $"{new Uri(page.Url).PathAndQuery} {year}" });
        static async Task Later(Response page, (string Name, int? Year) shop)
        {
            await Task.Yield();
            page.Emit(new { value = $"{new Uri(page.Url).PathAndQuery} {shop.Name}{shop.Year}" });
        }
        Spider.Start(Site.Url(), page =>
        {
            page.Follow("/1", Plain, 1);
            page.Follow("/2", Later, ("x", (int?)2));
            page.FollowAll(page.Css("a"), Plain, state: 3);
            page.FollowAll(["/c"], Later, ("y", (int?)null));
            page.Submit("form", new { q = 1 }, Plain, 4);
            page.Submit("form", new { q = 2 }, Later, ("z", (int?)5));
        });

        await CrawlAsync();

        Assert.Equal(["/1 1", "/2 x2", "/a 3", "/b 3", "/c y", "/find?q=1 4", "/find?q=2 z5"], Values("value"));
    }

    [Fact]
    public async Task The_parameters_own_type_decides_how_the_state_is_read()
    {
        static void Tags(Response page, IReadOnlyList<string> tags) => page.Emit(new { value = tags is null ? "null" : string.Concat(tags) });
        Spider.Start(Site.Url(), page =>
        {
            page.Follow("/1", Tags, new[] { "a", "b" });
            page.Follow("/2", Tags, new List<string> { "c" });
            page.Follow("/3", Tags, (string[])null);
        });

        await CrawlAsync();

        Assert.Equal(["ab", "c", "null"], Values("value"));
        Assert.DoesNotContain("Warning", Log.Text);
    }

    [Fact]
    public async Task Of_overloads_the_one_with_no_state_parameter_is_meant_unless_the_type_is_given()
    {
        Spider.Start(Site.Url(), page =>
        {
            page.Follow<int>("/1", Detail, 1);
            page.Follow("/2", Detail, 2);
            page.Follow<string>("/3", Detail, "3");
        });

        await CrawlAsync();

        Assert.Equal(["int 1", "plain 2", "string 3"], Values("value"));
    }

    [Fact]
    public async Task A_lambda_and_a_state_that_cannot_be_read_back_are_explained()
    {
        static void Row(Response page, ScriptCrawler.Selectors.Selector link) => page.Emit(new { link });
        Spider.Start(Site.Url("/1"), page => page.Follow("/a", (next, year) => next.Emit(new { year }), 1));
        Spider.Start(Site.Url("/2"), page => page.Follow("/b", Row, page.Css("a")[0]));

        var stats = await CrawlAsync();

        Assert.Equal(2, stats.ScriptErrors);
        Assert.Contains("must be a named method", Log.Text);
        Assert.Contains("does not fit the parameter link of Row. A Selector travels as its text", Log.Text);
    }

    private static void Detail(Response page) => page.Emit(new { value = $"plain {page.State<int>()}" });

    private static void Detail(Response page, int year) => page.Emit(new { value = $"int {year}" });

    private static void Detail(Response page, string name) => page.Emit(new { value = $"string {name}" });
}
