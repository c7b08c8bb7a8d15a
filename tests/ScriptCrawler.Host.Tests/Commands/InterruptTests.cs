using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class InterruptTests : CommandTest
{
    private readonly TaskCompletionSource<Reply> slowPage = new();

    public InterruptTests()
    {
        Site["/"] = Reply.Links("/slow");
        Site.On("/slow", _ => slowPage.Task);
        Save("""
            Start("SITE/", Page);
            Rule(Links(), Page, follow: true);
            OnClose(stats => File.WriteAllText("closed", stats.Reason));
            void Page(Response page) => page.Emit(new { page.Url });
            """);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task The_first_signal_finishes_the_page_in_flight(string signal)
    {
        using var run = await StartAndSignalAsync(signal);
        slowPage.SetResult(Reply.Links("/never"));

        (await run.FinishAsync()).ExitsWith(130);
        Assert.Equal(2, JsonNode.Parse(Folder.Read("items.json")).AsArray().Count);
        Assert.Equal("interrupted", Folder.Read("closed"));
        Assert.DoesNotContain("/never", Site.Pages);
    }

    [Fact]
    public async Task The_second_signal_does_not_wait_and_the_output_is_still_valid()
    {
        using var run = await StartAndSignalAsync("INT");
        run.Signal("INT");

        (await run.FinishAsync()).ExitsWith(130);
        Assert.Single(JsonNode.Parse(Folder.Read("items.json")).AsArray());
    }

    private async Task<CommandProcess> StartAndSignalAsync(string signal)
    {
        var run = CommandProcess.Start(Folder, "run", "spider", "-O", "items.json", "-s", "Timeout=1h");
        await Eventually.True(() => Site.Pages.Contains("/slow"));
        run.Signal(signal);
        await Eventually.True(() => run.Errors.Contains("Ctrl-C again"));
        return run;
    }
}
