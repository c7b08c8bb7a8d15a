using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Tests.Crawling;

public sealed class HostPaceTests
{
    private static readonly DateTimeOffset Noon = new(2020, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly Politeness Delayed = new(Delay: Seconds(2));
    private static readonly Politeness Throttled = new(AutoThrottle: true);

    [Fact]
    public void The_delay_counts_from_the_end_of_a_lone_request() =>
        Assert.Equal(Noon + Seconds(3), After(default, new DownloadReport(true), Delayed).NextStart(Delayed));

    [Fact]
    public void A_cached_page_costs_no_delay() => Assert.Equal(Noon, After(default, new DownloadReport(false), Delayed).NextStart(Delayed));

    [Fact]
    public void The_longer_of_Delay_and_CrawlDelay_holds()
    {
        Assert.Equal(Seconds(5), After(default, new DownloadReport(true, CrawlDelay: Seconds(5)), Delayed).Gap(Delayed));
        Assert.Equal(Seconds(2), After(default, new DownloadReport(true, CrawlDelay: Seconds(1)), Delayed).Gap(Delayed));
    }

    [Fact]
    public void AutoThrottle_rises_with_latency_at_once_and_falls_by_halves()
    {
        var slow = After(default, new DownloadReport(true, Latency: Seconds(4)), Throttled);
        var recovering = After(slow, new DownloadReport(true, Latency: Seconds(0)), Throttled);
        var strained = After(recovering, new DownloadReport(true, Latency: Seconds(0), IsStrained: true), Throttled);

        Assert.Equal([Seconds(4), Seconds(2), Seconds(4)], new[] { slow, recovering, strained }.Select(pace => pace.Gap(Throttled)));
    }

    private static TimeSpan Seconds(int count) => TimeSpan.FromSeconds(count);

    private static HostPace After(HostPace pace, DownloadReport report, Politeness politeness) =>
        pace.Started(Noon).Ended(new HostPermit("host", Noon), report, Noon + Seconds(1), politeness);
}
