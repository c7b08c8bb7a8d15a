using ScriptCrawler.Hosting.Hints;

namespace ScriptCrawler.Host.Tests.Shell;

public sealed class HintTests
{
    [Theory]
    [InlineData("//ul/li/h2/text()", "//ul/li has 3 matches; it stops matching at /h2")]
    [InlineData("count(//ul/p)", "it stops matching at /p")]
    [InlineData("//li/a/@src", "Attributes there: href")]
    [InlineData("//table/tr/td", "//table/tbody/tr/td")]
    [InlineData("//span[@class='price']", "//span[has-class('price')]")]
    [InlineData("//p[text()='Closed on Sundays']", "//p[normalize-space()='Closed on Sundays']")]
    [InlineData("//p[contains(., 'Secret offer')]", "only inside a script. Read it from response.ScriptData(\"offer\"), or")]
    [InlineData("css #goods li > h2", "#goods li has 3 matches; it stops matching at > h2")]
    [InlineData("css table > tr", "css table > tbody > tr")]
    [InlineData("css li .prise", "css li .price")]
    public async Task No_match_gets_a_hint(string line, string hint)
    {
        var page = await SamplePage.OpenAsync();
        var query = line.StartsWith("css ", StringComparison.Ordinal) ? new Query(line[4..], IsCss: true) : new Query(line, IsCss: false);
        Assert.Contains(hint, string.Join('\n', NoMatchHints.For(page, query, query.Run(page))));
    }

    [Theory]
    [InlineData("<script>window.shop.state = {goods: [{}, {'the name': 'Green tea'}]}</script>", """response.ScriptData("shop.state").Text("goods[1]['the name']")""")]
    [InlineData("""<script id=data type=application/json>{"name":"Green tea"}</script>""", """response.ScriptData("data").Text("name")""")]
    [InlineData("<script>var other = [1]; show('Green tea')</script>", "(//script)[1]/text()")]
    public async Task Text_in_a_script_gets_the_call_that_reads_it(string html, string call) =>
        Assert.Contains($"Read it from {call}, or", HiddenText.NotFound(await SamplePage.OpenAsync(html), "Green tea"));
}
