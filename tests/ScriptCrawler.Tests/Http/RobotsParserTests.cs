using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using ScriptCrawler.Http.Robots;
using ScriptCrawler.Tests.Web;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class RobotsParserTests
{
    [Theory]
    [InlineData("Disallow:", "/a", true)]
    [InlineData("Disallow: /", "/robots.txt", true)]
    [InlineData("Disallow: /A", "/a", true)]
    [InlineData("Disallow: /a\nAllow: /a", "/a", true)]
    [InlineData("Allow: /a\nDisallow: /a/b", "/a/b", false)]
    [InlineData("Disallow: /*.cgi$", "/x.cgi?v", true)]
    [InlineData("Disallow: /*?*sid=", "/list?a&sid=7", false)]
    [InlineData("Disallow: /café", "/caf%c3%a9", false)]
    [InlineData("Disallow: /%7eann", "/~ann", false)]
    [InlineData("Disallow: /a%2Fb", "/a/b", true)]
    [InlineData("Disallow: /a%2A%24", "/a*$", false)]
    [InlineData("Disallow: /a%2A", "/ab", true)]
    [InlineData("Disallow: /go?to=https://x", "/go?to=https%3A%2F%2Fx", false)]
    public void The_longest_rule_that_matches_decides(string rules, string target, bool allowed) =>
        Assert.Equal(allowed, Allows(Parse($"User-agent: *\n{rules}"), target));

    [Theory]
    [InlineData("\uFEFFUSER-AGENT : * # all\rdisallow:/a # why", false)]
    [InlineData("Disallow: /a", true)]
    [InlineData("User-agent MyBot\nDisallow\t/a # no colons", false)]
    [InlineData("User-agent: *\nDisallow /a and more words", true)]
    [InlineData("User-agent: My\nUser-agent: MyBotX\nDisallow: /a", true)]
    [InlineData("User-agent: *\nDisallow: /a\nUser-agent: mybot/2.0\nDisallow:", true)]
    [InlineData("User-agent: MyBot\nDisallow: /b\nUser-agent: x\nAllow: /a\nUser-agent: MyBot\nDisallow: /a", false)]
    [InlineData("User-agent: MyBot\nSitemap: /s.xml\n\nUser-agent: x\n\nDisallow: /a", false)]
    [InlineData("User-agent: MyBot\r\nCrawl-delay: 1\r\nUser-agent: x\r\nDisallow: /a", false)]
    [InlineData("User-agent: *\nCrawl-delay: 1\n\nUser-agent: x\nDisallow: /a", true)]
    public void The_groups_that_name_the_crawler_replace_those_for_everyone(string file, bool allowed) => Assert.Equal(allowed, Allows(Parse(file), "/a"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_byte_order_mark_that_is_cut_short_is_passed_over(int length) =>
        Assert.False(Allows(RobotsParser.Parse([.. "\uFEFF"u8[..length], .. "User-agent: *\nDisallow: /a"u8], "MyBot"), "/a"));

    [Theory]
    [InlineData("MyBot/1.0 (+https://site.test/bot)")]
    [InlineData("Mozilla/5.0 (compatible; MyBot/2.1)")]
    public void The_product_token_comes_from_the_user_agent(string userAgent) => Assert.Equal("MyBot", RobotsParser.ProductToken(userAgent));

    [Theory]
    [InlineData("0.5", 0.5)]
    [InlineData("-1", null)]
    [InlineData("NaN", null)]
    public void Crawl_delay_is_a_number_of_seconds(string text, double? seconds) =>
        Assert.Equal(seconds, Parse($"User-agent: x\nCrawl-delay: 9\nUser-agent: *\nCrawl-delay: {text}").CrawlDelay?.TotalSeconds);

    [Fact]
    public void Many_wildcards_do_not_backtrack() =>
        Assert.True(Allows(Parse($"User-agent: *\nDisallow: /{string.Concat(Enumerable.Repeat("*a", 2000))}*b$"), "/" + new string('a', 30_000)));

    [Fact]
    public void A_rule_matches_what_its_regular_expression_does() =>
        Gen.Select(Gen.String[Gen.Char["ab/*"], 0, 6], Samples.OneOf("", "$"), Gen.String[Gen.Char["ab/"], 0, 8]).ForAll(sample =>
        {
            var (pattern, end, path) = sample;
            Assert.Equal(Regex.IsMatch(path, $"^{pattern.Replace("*", ".*")}{end}"), !Allows(Parse($"User-agent: *\nDisallow: /{pattern}{end}"), "/" + path));
        });

    [Fact]
    public void No_text_before_it_undoes_a_rule_longer_than_all_others() =>
        Samples.Joined("User-agent:", "Allow:", "Disallow:", "Crawl-delay:", "MyBot", "*", "$", "/", "%", "%2", "9e9", "#", "\n", "\r", "\0", "é").ForAll(text =>
        {
            var path = "/" + new string('x', 200);
            Assert.False(Allows(Parse($"{text}\nUser-agent: MyBot\nDisallow: {path}"), path));
        });

    private static RobotsRules Parse(string file) => RobotsParser.Parse(Encoding.UTF8.GetBytes(file), "MyBot");

    private static bool Allows(RobotsRules rules, string target) => rules.Allows(WebUrl.Parse("http://site.test" + target)!);
}
