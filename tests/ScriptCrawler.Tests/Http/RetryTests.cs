using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class RetryTests : SiteTests
{
    [Theory]
    [InlineData("GET", 500, 4)]
    [InlineData("GET", 408, 4)]
    [InlineData("GET", 404, 1)]
    [InlineData("GET", 501, 1)]
    [InlineData("POST", 500, 1)]
    [InlineData("POST", 429, 4)]
    public async Task A_status_is_retried_if_it_may_pass_and_the_last_answer_is_passed_on(string method, int status, int tries)
    {
        Site["/"] = Reply.Empty(status);

        Assert.Equal(status, (await Open().GetAsync(Client.Request(Site.Url(), method))).Status);
        Assert.Equal(tries, Site.Hits.Count);
    }

    [Fact]
    public async Task A_POST_that_may_have_been_acted_on_is_not_sent_again()
    {
        Site["/"] = Reply.Hangup;
        var client = Open();
        await client.GetAsync(Site.Url("/warm"));

        await client.FailureAsync(Client.Request(Site.Url(), "POST"));

        Assert.Equal(["/warm", "/"], Site.Pages);
    }

    [Fact]
    public async Task A_server_that_hangs_up_is_asked_no_more_often_than_Retries_allows()
    {
        Site["/"] = Reply.Hangup;

        await Open(Client.Plain with { Retries = 1 }).FailureAsync(Site.Url());

        Assert.Equal(2, Site.Hits.Count);
    }

    [Fact]
    public async Task The_back_off_starts_short_and_grows()
    {
        Site["/"] = Reply.Text("a whole page").Cut();
        var client = Open();

        var first = Assert.IsType<DownloadAgain>(await client.OnceAsync(Site.Url()));
        var second = Assert.IsType<DownloadAgain>(await client.OnceAsync(first.Request));

        Assert.InRange(first.Delay.TotalSeconds, 0.18, 0.32);
        Assert.InRange(second.Delay.TotalSeconds, 0.56, 0.94);
    }

    [Theory]
    [InlineData("Retry-After: 30")]
    [InlineData("Retry-After: Tue, 01 Jan 2030 00:00:30 GMT")]
    [InlineData("Retry-After: Sunday, 06-Nov-94 08:49:37 GMT", "Date: Sun Nov  6 08:49:07 1994")]
    public async Task Retry_After_pauses_the_host_and_a_long_one_is_logged(params string[] headers)
    {
        Site["/"] = Reply.Empty(503, headers);
        var (client, request) = (Open(), Client.Request(Site.Url()));

        var again = Assert.IsType<DownloadAgain>(await client.OnceAsync(request));

        Assert.Equal((30, 30), (again.Delay.TotalSeconds, request.Notes!.PauseHost!.Value.TotalSeconds));
        Assert.Contains("a wait of 30 s", client.Log.Text);
    }

    [Fact]
    public async Task A_wait_beyond_the_bound_fails_the_page()
    {
        Site["/"] = Reply.Empty(429, "Retry-After: 86400");

        Assert.Contains("24 hours", (await Open().FailureAsync(Site.Url())).Message);
    }

    [Theory]
    [InlineData(503)]
    [InlineData(302)]
    public async Task An_accepted_status_is_neither_retried_nor_redirected(int status)
    {
        Site["/"] = Reply.Text("body", "text/plain", "Location: /next") with { Status = status };
        var request = Client.Request(Site.Url());
        request.AcceptStatus = [status];

        Assert.Equal("body", await Open().TextAsync(request));
        Assert.Single(Site.Hits);
    }

    [Fact]
    public async Task A_transient_failure_from_a_middleware_is_retried()
    {
        var tries = 0;
        var blocked = Client.Middleware((_, _) => throw new PageException("blocked", $"Try {++tries}.") { IsTransient = true });

        Assert.Equal("Try 4.", (await Open(null, blocked).FailureAsync(Site.Url())).Message);
    }
}
