using ScriptCrawler.Items;

namespace ScriptCrawler.Tests.Crawling;

public sealed class PipelineTests : TestCrawl
{
    private readonly List<string> events = [];

    public PipelineTests()
    {
        Site["/"] = Reply.Links();
        Spider.Start(Site.Url(), page =>
        {
            page.Emit(new Word("a"));
            page.Emit(new Word("b"));
            page.Emit(new { Text = "other" });
        });
    }

    [Fact]
    public async Task Pipelines_run_by_order_then_as_declared_and_only_for_their_type()
    {
        Spider.Pipeline<Word>(word => new Word(word.Text + "2"));
        Spider.Pipeline<Word>(async word =>
        {
            await Task.Yield();
            return new Word(word.Text + "3");
        });
        Spider.Pipeline<Word>(word => word.Text == "b" ? null : new Word(word.Text + "1"), order: 100);

        var stats = await CrawlAsync();

        Assert.Equal(["a123", "other"], Values("Text"));
        Assert.Equal((2, 1), (stats.Items, stats.Dropped));
    }

    [Fact]
    public async Task A_pipeline_that_throws_costs_one_item()
    {
        Spider.Pipeline<Word>(word => word.Text == "a" ? throw new FormatException("bad word") : word);

        var stats = await CrawlAsync();

        Assert.Equal(["b", "other"], Values("Text"));
        Assert.Equal(1, stats.ScriptErrors);
    }

    [Fact]
    public async Task Pipelines_open_first_and_close_before_OnClose()
    {
        Spider.OnClose(stats => events.Add($"OnClose {stats.Reason} {stats.Items}"));
        Spider.OnOpen(() => events.Add("OnOpen"));
        Spider.Pipeline(new Noting(events));

        await CrawlAsync();

        Assert.Equal(["open", "OnOpen", "a", "b", "close", "OnClose finished 3"], events);
    }

    [Fact]
    public async Task When_opening_fails_nothing_is_fetched_and_what_opened_is_closed()
    {
        Spider.Pipeline(new Noting(events));
        Spider.OnOpen(void () => throw new IOException("no such folder"));

        var stats = await CrawlAsync();

        Assert.Equal(["open", "close"], events);
        Assert.Empty(Site.Hits);
        Assert.False(stats.Succeeded);
    }

    private sealed record Word(string Text);

    private sealed class Noting(List<string> events) : ItemPipeline<Word>
    {
        public override void Open() => events.Add("open");

        public override Word Process(Word item)
        {
            events.Add(item.Text);
            return item;
        }

        public override void Close() => events.Add("close");
    }
}
