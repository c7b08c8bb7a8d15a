using ScriptCrawler.Cli.Terminal;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class ScriptConsoleTests : CommandTest
{
    [Fact]
    public void Every_way_of_writing_loses_its_control_characters()
    {
        using var terminal = new StringWriter();
        using var console = new ScriptConsole(terminal);

        console.WriteLine("a\e]0;title\ab");
        console.Write('\e');
        console.Write("\u009Bc\t".AsSpan());
        console.Write("{0}", new System.Text.StringBuilder("\u202Ed"));

        Assert.Equal("a]0;titleb\nc\td", terminal.ToString());
    }

    [Fact]
    public async Task Redirected_output_is_left_as_it_is()
    {
        Site["/"] = Reply.Html("<h1>a\eb</h1>");
        Save("""Start("SITE/", page => Console.Write(page.Css("h1").Text()));""");

        using var run = await RunAsync("run", "spider", "-q");

        Assert.Equal("a\eb", run.Output);
    }
}
