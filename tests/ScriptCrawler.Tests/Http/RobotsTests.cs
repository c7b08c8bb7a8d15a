using ScriptCrawler.Http;
using ScriptCrawler.Http.Robots;

namespace ScriptCrawler.Tests.Http;

public class RobotsTests : SiteTests
{
    private static readonly HttpOptions Obeying = Client.Plain with { ObeyRobots = true };
    private static readonly Reply NoStaff = Reply.Text("User-agent: ScriptCrawler\nDisallow: /staff");

    [Fact]
    public async Task It_is_fetched_once_a_day_through_the_middleware_however_many_pages_wait()
    {
        Site["/robots.txt"] = NoStaff;
        var client = Open(Obeying, Client.Middleware((request, next) =>
        {
            request.Headers["X-Key"] = "1";
            return next();
        }));

        var results = await Task.WhenAll(Enumerable.Range(0, 20).Select(number => client.OnceAsync(Site.Url($"/staff/{number}"))));
        Assert.All(results, result => Assert.Equal("robots.txt", Assert.IsType<DownloadSkipped>(result).Reason));
        Assert.Equal("1", Assert.Single(Site.Hits).Header("X-Key"));

        Site["/robots.txt"] = Reply.Empty(403);
        client.Time.Advance(TimeSpan.FromDays(1));
        Assert.IsType<DownloadResponse>(await client.OnceAsync(Site.Url("/staff")));
    }

    [Fact]
    public async Task Redirects_are_followed_to_other_hosts_and_a_loop_counts_as_no_file()
    {
        using var other = new TestSite("127.0.0.2");
        (Site["/robots.txt"], other["/rules"], other["/robots.txt"]) = (Reply.Redirect(other.Url("/rules")), NoStaff, Reply.Redirect("/robots.txt"));
        var client = Open(Obeying);

        Assert.IsType<DownloadSkipped>(await client.OnceAsync(Site.Url("/staff")));
        Assert.IsType<DownloadResponse>(await client.OnceAsync(other.Url("/staff")));
    }

    [Fact]
    public async Task While_it_fails_nothing_is_fetched_and_the_page_reports_why()
    {
        Site["/robots.txt"] = Reply.Empty(503);

        var failure = await Open(Obeying).FailureAsync(Site.Url());

        Assert.Contains("It answers 503.", failure.Message);
        Assert.Equal(Enumerable.Repeat("/robots.txt", 4), Site.Hits.Select(hit => hit.Target));
    }

    [Fact]
    public async Task A_brief_failure_only_delays_the_page_and_a_later_one_keeps_the_old_rules()
    {
        Site.On("/robots.txt", hit => hit.Attempt == 2 ? NoStaff : NoStaff.Cut());
        var client = Open(Obeying);

        await client.GetAsync(Client.Request(Site.Url(), "POST"));
        client.Time.Advance(TimeSpan.FromDays(2));

        Assert.IsType<DownloadSkipped>(await client.OnceAsync(Site.Url("/staff")));
        Assert.Equal(["/robots.txt", "/robots.txt", "/", "/robots.txt"], Site.Hits.Select(hit => hit.Target));
    }

    [Fact]
    public async Task With_a_Crawl_delay_the_first_page_waits_its_turn()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nCrawl-delay: 20");
        var (client, request) = (Open(Obeying), Client.Request(Site.Url()));

        Assert.Same(request, Assert.IsType<DownloadAgain>(await client.OnceAsync(request)).Request);
        Assert.Equal((20, true), (request.Notes!.CrawlDelay!.Value.TotalSeconds, request.Notes.ReachedNetwork));
        Assert.IsType<DownloadResponse>(await client.OnceAsync(request));
        Assert.Contains("a wait of 20 s", client.Log.Text);
    }

    [Fact]
    public async Task A_Crawl_delay_beyond_the_bound_fails_the_page()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nCrawl-delay: 86400");

        Assert.Equal("Crawl-delay too long", (await Open(Obeying).FailureAsync(Site.Url())).Reason);
    }

    [Fact]
    public async Task Only_whole_lines_within_the_size_limit_count()
    {
        const string Start = "User-agent: *\nDisallow: /early\n#", Cut = "\nDisallow: /";
        Site["/robots.txt"] = Reply.Text(Start.PadRight(RobotsParser.MaxBytes - Cut.Length) + Cut + "late\n");
        var client = Open(Obeying with { MaxBodySize = 100 });

        Assert.IsType<DownloadSkipped>(await client.OnceAsync(Site.Url("/early")));
        Assert.IsType<DownloadResponse>(await client.OnceAsync(Site.Url("/late")));
    }
}
