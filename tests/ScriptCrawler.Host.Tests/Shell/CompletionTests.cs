using ScriptCrawler.Cli.Shell;
using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Shell;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("sug", "suggest")]
    [InlineData("css ul#go", "goods")]
    [InlineData("css .si", "size\\:big")]
    [InlineData("//table[@id='", "stock")]
    [InlineData("//*[has-class('pr", "price")]
    [InlineData("response.Css(\"span.p", "price")]
    [InlineData("response.X", "XPath")]
    [InlineData("response.Css(\"a\").Select(a => a.At", "Attr")]
    public async Task What_fits_at_the_caret_is_offered(string typed, string offered)
    {
        await using var visitor = await PageVisitor.OpenAsync(new Spider());
        var session = new ShellSession(visitor, hasSpider: false);
        session.Open(await SamplePage.OpenAsync());
        Assert.Contains(offered, (await Completions.At(typed).FindAsync(session)).Select(word => word.Text));
    }
}
