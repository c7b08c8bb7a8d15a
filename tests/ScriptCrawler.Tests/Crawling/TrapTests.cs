using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Tests.Crawling;

public sealed class TrapTests : TestCrawl
{
    [Theory]
    [InlineData("/", 1, false)]
    [InlineData("/a/a/a", 3, false)]
    [InlineData("/a/a/a/", 3, false)]
    [InlineData("/a/a/a/a", 3, true)]
    [InlineData("/x/a/b/a/b/a/b/a/y", 3, false)]
    [InlineData("/x/a/b/a/b/a/b/a/b/y", 3, true)]
    [InlineData("/a/1/a/2/a/3/a/4/a", 3, false)]
    [InlineData("/2024/11/11", 1, true)]
    [InlineData("/x/////y", 3, true)]
    [InlineData("/a/a/a/a", int.MaxValue, false)]
    public void A_path_repeats_when_one_run_of_segments_stands_too_often_in_a_row(string path, int most, bool repeats) =>
        Assert.Equal(repeats, PathRepeats.Exceed(path, most));

    [Fact]
    public async Task A_relative_link_that_grows_for_ever_is_skipped_and_counted_but_Start_and_Follow_are_obeyed()
    {
        Site.OnOther(hit => hit.Target.StartsWith("/event/", StringComparison.Ordinal) ? Reply.Links("more/") : Reply.Links());
        Spider.Start(Site.Url("/event/"));
        Spider.Start(Site.Url("/0/0/0/0"), page => page.Follow("/1/1/1/1", EmitPath));
        Spider.Rule(Spider.Links(), EmitPath, follow: true);

        var stats = await CrawlAsync();

        Assert.Equal(["/1/1/1/1", "/event/more/", "/event/more/more/", "/event/more/more/more/"], Values());
        Assert.Equal(1, stats.Skipped["path repeats more than MaxPathRepeats"]);
    }

    [Theory]
    [InlineData("/a;jsessionid=9F?x=1", "/a?x=1")]
    [InlineData("/a;v=2;JSESSIONID=9F/b;jsessionid=1", "/a;v=2/b")]
    [InlineData("/a?PHPSESSID=1", "/a")]
    [InlineData("/a?y=2&phpsessid=1&x=1", "/a?x=1&y=2")]
    [InlineData("/a?x=1;jsessionid=2", "/a?x=1")]
    [InlineData("/a?PHPSESSID=2;x=1", "/a?x=1")]
    [InlineData("/a?CFID=1&CFTOKEN=2&ASPSESSIONIDQQ=3", "/a")]
    public void A_session_id_does_not_make_another_page(string with, string without) => Assert.Equal(PlainFingerprintOf(without), FingerprintOf(with));

    [Theory]
    [InlineData("/jsessionid=1")]
    [InlineData("/a;v=2?")]
    [InlineData("/a?sid=1&x=jsessionid&myPHPSESSID=2")]
    public void Other_parameters_keep_their_fingerprints(string path) => Assert.Equal(PlainFingerprintOf(path), FingerprintOf(path));

    [Fact]
    public void The_command_line_names_other_parameters_or_none()
    {
        SettingOverrides.Apply(Spider.Settings, [new("IgnoreParameters", "sort, utm_*"), new("MaxPathRepeats", "none")]);
        Assert.Equal(PlainFingerprintOf("/a?PHPSESSID=1"), FingerprintOf("/a?utm_source=x&PHPSESSID=1&sort=up"));
        SettingOverrides.Apply(Spider.Settings, [new("IgnoreParameters", "")]);
        Assert.Equal((0, null), (Spider.Settings.IgnoreParameters.Count, Spider.Settings.MaxPathRepeats));
    }

    [Fact]
    public async Task A_page_is_fetched_once_with_the_session_id_of_its_first_link()
    {
        Site.OnOther(hit => Reply.Links($"/;jsessionid={hit.Target.Length}", $"/a;jsessionid={hit.Target.Length}"));
        Spider.Start(Site.Url(), EmitPath);
        Spider.Rule(Spider.Links(), EmitPath, follow: true);

        await CrawlAsync();

        Assert.Equal(["/", "/a;jsessionid=1"], Site.Pages);
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(25, 1)]
    public async Task Many_URLs_with_one_body_are_reported_with_examples(int copies, int reports)
    {
        Site.OnOther(hit => Reply.Html(hit.Target.StartsWith("/copy", StringComparison.Ordinal) ? "<p>Please log in" : hit.Target));
        Spider.Start(Enumerable.Range(0, copies).SelectMany(number => new[] { Site.Url($"/copy/{number}"), Site.Url($"/own/{number}") }));
        Spider.Start(Enumerable.Range(0, 20).Select(_ => new ScriptCrawler.Spiders.Request(Site.Url("/polled")) { AllowRepeat = true }));

        var stats = await CrawlAsync();

        Assert.Equal(reports, stats.SameBodies.Count);
        Assert.All(stats.SameBodies, body => Assert.Equal((copies, 2), (body.Urls, body.Examples.Count(url => url.Contains("/copy/", StringComparison.Ordinal)))));
    }

    [Fact]
    public async Task Many_pages_that_redirect_to_one_login_are_reported_too()
    {
        Site["/"] = Reply.Links(Enumerable.Range(0, 12).Select(number => $"/{number}"));
        Site.OnOther(hit => hit.Target == "/login" ? Reply.Html("<form></form>") : Reply.Redirect("/login"));
        Spider.Start(Site.Url());
        Spider.Rule(Spider.Links(), EmitPath);

        var stats = await CrawlAsync();

        Assert.Equal((1, 12), (stats.Items, Assert.Single(stats.SameBodies).Urls));
    }

    private static Fingerprint PlainFingerprintOf(string path) => Fingerprint.Of(WebUrl.Parse($"http://a.example{path}"));

    private Fingerprint FingerprintOf(string path) => QueuedRequest.FingerprintOf(WebUrl.Parse($"http://a.example{path}"), Spider.Settings);
}
