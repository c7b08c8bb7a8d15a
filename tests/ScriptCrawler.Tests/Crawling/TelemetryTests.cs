using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using ScriptCrawler.Crawling;

namespace ScriptCrawler.Tests.Crawling;

/// <summary>Other tests crawl meanwhile, so each looks only at its own spider's name.</summary>
public sealed class TelemetryTests : TestCrawl
{
    public TelemetryTests()
    {
        Spider.Name = Guid.NewGuid().ToString();
        Spider.Settings.Concurrency = 1;
        Site["/"] = Reply.Links("/a", "/missing");
        Site["/a"] = Reply.Html("");
        Spider.Start(Site.Url().Replace("://", "://user:secret@"), EmitPath);
    }

    [Fact]
    public async Task The_meter_counts_pages_items_failures_the_queue_and_latency()
    {
        var seen = new ConcurrentQueue<(string Name, double Value)>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == "ScriptCrawler")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Note(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Note(instrument, value > 0 ? 1 : 0, tags));
        listener.Start();
        Spider.Rule(Spider.Links(), page =>
        {
            listener.RecordObservableInstruments();
            EmitPath(page);
        });
        await Crawler.RunAsync(Spider);
        listener.RecordObservableInstruments();

        Assert.Equal(
            ["download.latency: 3", "failures HTTP 404: 1", "items: 2", "pages 200: 2", "pages 404: 1", "queue.length: 1"],
            seen.GroupBy(one => one.Name).Select(same => $"{same.Key}: {same.Sum(one => one.Value)}").Order(StringComparer.Ordinal));
        Assert.Single(seen, one => one.Name == "queue.length");

        void Note(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            if (Spider.Name.Equals(tags[0].Value))
            {
                seen.Enqueue((string.Join(' ', [instrument.Name["scriptcrawler.".Length..], .. tags[1..].ToArray().Select(tag => $"{tag.Value}")]), value));
            }
        }
    }

    [Fact]
    public async Task Each_page_has_a_span_that_shows_no_password_and_no_site_sees()
    {
        var spans = new ConcurrentQueue<Activity>();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "ScriptCrawler",
            Sample = (ref options) => options.Tags.Any(tag => Spider.Name.Equals(tag.Value)) ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        Spider.Rule(Spider.Links(), EmitPath);
        await Crawler.RunAsync(Spider);

        var origin = Site.Origin.Replace("://", "://user:***@");
        Assert.Equal(
            [$"{origin}/ 200 1 Unset", $"{origin}/a 200 1 Unset", $"{origin}/missing 404 0 Error"],
            spans.Select(span => $"{span.GetTagItem("url.full")} {span.GetTagItem("http.response.status_code")} {span.GetTagItem("scriptcrawler.items")} {span.Status}"));
        Assert.All(spans, span => Assert.Null(span.ParentId));
        Assert.All(Site.Hits, hit => Assert.Null(hit.Header("traceparent")));
    }
}
