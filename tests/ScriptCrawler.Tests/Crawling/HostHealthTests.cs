using Microsoft.Extensions.Time.Testing;
using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Downloading;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Crawling;

public sealed class HostHealthTests
{
    private readonly FakeTimeProvider time = new();
    private readonly HostHealth host;

    public HostHealthTests()
    {
        var log = new TestLog();
        var counters = new RunCounters(log, time);
        var monitor = new OutageMonitor(new ProblemLog(log, counters, error => error.Message, observer: null), counters, time) { MaxOutage = TimeSpan.FromMinutes(2) };
        host = new HostHealth("a.example", new DownloadRequest(WebUrl.Parse("http://a.example/")), monitor);
    }

    [Fact]
    public void The_pauses_double_up_to_half_a_minute_and_end_with_MaxOutage()
    {
        Assert.Equal([0.5, 1, 2, 4, 8, 16, 30, 30, 28.5], StayDown().Select(pause => pause.TotalSeconds));
        Assert.Equal("host down", Assert.IsType<PageException>(host.Refuse().Error).Reason);
    }

    [Fact]
    public void A_host_that_was_given_up_gets_a_try_now_and_then_and_may_come_back()
    {
        Assert.NotEmpty(StayDown().ToList());
        time.Advance(TimeSpan.FromSeconds(30));

        Assert.Null(host.Refuse());
        Assert.NotNull(host.Refuse());
        host.Answered(page: null);
        Assert.Null(host.Refuse());
    }

    [Fact]
    public void A_POST_is_held_back_but_for_a_trial_after_ever_longer_times()
    {
        var start = time.GetTimestamp();

        var trials = StayDown().Where(_ => !host.HoldsBack()).Select(_ => time.GetElapsedTime(start).TotalSeconds);

        Assert.Equal([31.5, 61.5, 120], trials);
    }

    /// <summary>Fails each probe, and gives each pause once it has passed.</summary>
    private IEnumerable<TimeSpan> StayDown()
    {
        while (host.Probed(hasFailed: true) is { } pause)
        {
            time.Advance(pause);
            yield return pause;
        }
    }
}
