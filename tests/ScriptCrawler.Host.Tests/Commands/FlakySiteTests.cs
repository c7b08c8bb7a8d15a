using System.Globalization;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class FlakySiteTests : CommandTest
{
    private const int PageCount = 2000;

    [Fact]
    public async Task When_a_fifth_of_all_requests_fail_every_page_arrives_once_or_is_reported()
    {
        Site["/"] = Reply.Links(Enumerable.Range(0, PageCount).Select(number => $"/{number}"));
        Site.OnOther(Answer);
        Save("""
            Settings.Concurrency = Settings.HostConcurrency = 64;
            Settings.Timeout = TimeSpan.FromSeconds(3);
            Settings.Retries = 2;
            Start("SITE/");
            Rule(Links(), page => page.Emit(new { page.Url, end = page.Css("footer").Text() }), follow: true);
            OnError(failure => File.AppendAllText("failed", failure.Url + "\n"));
            """);

        using var run = (await RunAsync("run", "spider")).ExitsWith(0);

        var failed = File.ReadAllLines(Folder["failed"]);
        Assert.Equal(
            Enumerable.Range(0, PageCount).Select(number => Site.Url($"/{number}")).Order(),
            run.Items.Select(item => (string)item["Url"]).Concat(failed).Order());
        Assert.All(run.Items, item => Assert.Equal("end", (string)item["end"]));
        Assert.InRange(failed.Length, 1, PageCount / 20);
    }

    private static Reply Answer(Hit hit)
    {
        var number = int.Parse(hit.Path[1..], CultureInfo.InvariantCulture);
        var page = Reply.Html($"<a href='/{(number * 7 + 1) % PageCount}'>next</a>{new string(' ', 500)}<footer>end</footer>");
        var dice = System.Security.Cryptography.SHA256.HashData([(byte)number, (byte)(number >> 8), (byte)hit.Attempt]);
        return (BitConverter.ToUInt32(dice) % 20) switch
        {
            // Chance alone may lose no page, since a resend or a wait for the host costs no retry.
            _ when number == 13 => Reply.Empty(503),
            0 => Reply.Hangup,
            1 => Reply.Empty(503),
            2 => Reply.Stall,
            3 => page.Cut(),
            _ => page,
        };
    }
}
