using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Spiders;

public sealed class OptionTests
{
    [Theory]
    [InlineData("2", 2000)]
    [InlineData("0.5", 500)]
    [InlineData("500ms", 500)]
    [InlineData("5m", 300_000)]
    [InlineData("1 H", 3_600_000)]
    [InlineData("00:01:30", 90_000)]
    public void Durations_take_a_unit(string text, int milliseconds) => Assert.Equal(milliseconds, With("dElAy", text).Delay.TotalMilliseconds);

    [Fact]
    public void Other_kinds_of_setting_are_read_too()
    {
        Assert.Equal(64 << 20, With("MaxBodySize", "64MB").MaxBodySize);
        Assert.Equal(1536, With("MaxBodySize", "1.5kb").MaxBodySize);
        Assert.False(With("ObeyRobots", "False").ObeyRobots);
        Assert.Equal(3, With("MaxDepth", "3").MaxDepth);
        Assert.Null(With("MaxDepth", "none").MaxDepth);
        Assert.Null(With("Mirror", "").Mirror);
        Assert.Equal("a: b", With("Headers", "X-Note: a: b").Headers["x-note"]);
    }

    [Theory]
    [InlineData("Concurency", "1", "Did you mean Concurrency?")]
    [InlineData("DOWNLOAD_DELAY", "1", "Did you mean Delay?")]
    [InlineData("zzz", "1", "The settings are Concurrency, ")]
    [InlineData("Concurrency", "0", "at least 1")]
    [InlineData("Concurrency", "1.5", "a whole number")]
    [InlineData("Delay", "0,5", "a duration")]
    [InlineData("Delay", "-1", "zero or more")]
    [InlineData("Timeout", "1e30", "a duration")]
    [InlineData("MaxBodySize", "big", "a size")]
    [InlineData("Cookies", "maybe", "true or false")]
    [InlineData("Headers", "no colon", "one header")]
    public void A_wrong_setting_says_what_was_expected(string name, string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<UsageException>(() => With(name, text)).Message);

    [Fact]
    public void An_argument_takes_the_type_of_its_default()
    {
        var arguments = Given("pages=7", "live=yes", "share=0.25", "since=2024-02-29", "day=monday", "query=a=b ");

        Assert.Equal(7, arguments.Optional("pages", 5));
        Assert.True(arguments.Optional("live", false));
        Assert.Equal(0.25m, arguments.Optional("share", 1m));
        Assert.Equal(new DateTime(2024, 2, 29), arguments.Optional("since", DateTime.MinValue));
        Assert.Equal(DayOfWeek.Monday, arguments.Optional("day", DayOfWeek.Friday));
        Assert.Equal("a=b ", arguments.Required("query"));
        Assert.Equal(5, arguments.Optional("absent", 5));
    }

    [Fact]
    public void An_ambiguous_argument_is_refused()
    {
        Assert.Contains("-a share=1,5", Assert.Throws<UsageException>(() => Given("share=1,5").Optional("share", 1.0)).Message);
        Assert.Contains("2024-12-31", Assert.Throws<UsageException>(() => Given("since=01/02/2024").Optional("since", DateTime.MinValue)).Message);
    }

    [Fact]
    public void An_argument_that_nothing_reads_is_an_error_unless_a_callback_will()
    {
        var arguments = Given("pagse=7", "later=1");
        arguments.Optional("pages", 5);

        Assert.Equal(
            "The spider does not read the argument -a pagse. It takes: later, pages. Did you mean pages?",
            Assert.Throws<UsageException>(() => arguments.RejectUnread(["later"])).Message);
    }

    private static SpiderArguments Given(params string[] pairs) =>
        new(pairs.Select(pair => pair.Split('=', 2)).Select(parts => KeyValuePair.Create(parts[0], parts[1])));

    private static Settings With(string name, string text)
    {
        var settings = new Settings();
        SettingOverrides.Apply(settings, [new(name, text)]);
        return settings;
    }
}
