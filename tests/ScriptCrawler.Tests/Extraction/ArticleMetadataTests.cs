using System.Globalization;
using CsCheck;
using ScriptCrawler.Extraction.Articles;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class ArticleMetadataTests
{
    private const string Heading = "<h1>Otters return</h1>";

    [Theory]
    [InlineData("<title>Otters return | The Courier</title>")]
    [InlineData("<title>The Courier of the North – Otters return</title><meta property=og:site_name content='The Courier of the North'>")]
    [InlineData("<title>Otters return - Courier</title><h1><a href=/>Courier</a></h1><h2>Otters return</h2>")]
    [InlineData("<title>Otters return</title><h1>Menu</h1><div class=title>Otters return</div>")]
    [InlineData("<title>Wildlife news today</title><h1 class=logo>Courier</h1><h1>Otters\n return</h1>")]
    [InlineData("<meta property=og:title content='Otters return'><h1><span>Nature</span><span>Otters return</span></h1>")]
    [InlineData("<h1><span>O</span><span>tters</span> return<script>var a;</script></h1>")]
    [InlineData("""<script type=application/ld+json>{"@type":"NewsArticle","headline":"Otters&nbsp;return"}</script>""")]
    public void The_title_is_the_headline_without_the_site(string markup) => Assert.Equal("Otters return", Read(markup).Title);

    [Fact]
    public void A_dash_within_a_headline_stays() =>
        Assert.Equal("Otters return – at last", Read("<title>Otters return – at last – Courier</title><h1>Otters return – at last</h1>").Title);

    [Theory]
    [InlineData("<meta name=author content='Ann Lee, Bo Berg'>", "Ann Lee; Bo Berg")]
    [InlineData("<meta name=author content='Lee, Ann'>", "Lee, Ann")]
    [InlineData("<meta name=citation_author content='Lee, Ann'><meta name=citation_author content='Berg, Bo'>", "Ann Lee; Bo Berg")]
    [InlineData("<meta property=article:author content=https://social.example/ann>", "")]
    [InlineData("""<script type=application/ld+json>{"@graph":[{"@type":"Article","author":[{"@id":"#a"},"Bo Berg"]},{"@id":"#a","name":"Ann Lee"}]}</script>""", "Ann Lee; Bo Berg")]
    [InlineData("<p itemprop=author itemscope><span itemprop=name>Ann Lee</span> has two cats", "Ann Lee")]
    [InlineData("<p class=byline>By Ann Lee and Bo Berg, Staff Writers | March 4, 2020", "Ann Lee; Bo Berg")]
    [InlineData("<p class=byline>Sam Lee, Jr.", "Sam Lee, Jr.")]
    [InlineData("<p>Posted on March 4, 2020 by ann", "ann")]
    [InlineData("<p>Von Ada von Berg am 4. März 2020", "Ada von Berg")]
    [InlineData("<p>4.3.2020 - Ann Lee", "Ann Lee")]
    [InlineData("<p>By the river, they were seen again.", "")]
    [InlineData("<div id=comments><p class=author>Bo Berg</div>", "")]
    [InlineData("<meta property=og:site_name content=Courier><meta name=author content=Courier>", "Courier")]
    [InlineData("""<script type=application/ld+json>{"@type":"Article","author":"Courier","publisher":"Courier"}</script><a rel=author>Ann Lee</a>""", "Ann Lee")]
    public void Authors_are_names_alone(string markup, string expected) => Assert.Equal(expected, Read(Heading + markup).Author);

    [Theory]
    [InlineData("<meta property=article:published_time content=2020-03-04T10:15:00+01:00>", "2020-03-04 10:15 +01:00")]
    [InlineData("<meta property=article:published_time content=2020-03-05T01:00Z><time datetime=2020-03-04T20:00-05:00></time>", "2020-03-04 20:00 -05:00")]
    [InlineData("""<script type=application/ld+json>{"@type":"BlogPosting","dateModified":"2021-01-01","datePublished":"2020-03-04"}</script>""", "2020-03-04 00:00 +00:00")]
    [InlineData("<time class=updated datetime=2021-01-01></time><time datetime='2020-03-04 10:15'>then</time>", "2020-03-04 10:15 +00:00")]
    [InlineData("<meta property=article:published_time content=1970-01-01T00:00Z><p>4 March 2020", "2020-03-04 00:00 +00:00")]
    [InlineData("<link rel=canonical href=/2020/03/04/otters>", "2020-03-04 00:00 +00:00")]
    [InlineData("<html lang=en-US><p>04.03.2020", "2020-03-04 00:00 +00:00")]
    [InlineData("<html lang=en-US><p>03/04/2020", "2020-03-04 00:00 +00:00")]
    [InlineData("<html lang=en-US><p>4. März 2020", "2020-03-04 00:00 +00:00")]
    [InlineData("<html lang=fi><p>4. maaliskuuta 2020", "2020-03-04 00:00 +00:00")]
    [InlineData("<script>start({\"published_at\":\"2020-03-04\"})</script>", "2020-03-04 00:00 +00:00")]
    [InlineData("<p>3 hours ago", null)]
    [InlineData("<aside><time>4 March 2020</time></aside><ol class=commentlist><li>5 March 2020</ol>", null)]
    public void The_date_is_that_of_first_publication(string markup, string? expected) =>
        Assert.Equal(expected, Read(Heading + markup).Published?.ToString("yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture));

    [Fact]
    public void Prose_gives_a_date_only_in_a_dateline()
    {
        var prose = Repeat("They swam up the river. ", 10);

        Assert.Equal(4, Read($"{Heading}<p>Oslo, 4 March 2020 – {prose}").Published?.Day);
        Assert.Null(Read($"{Heading}<p>On 4 March 2020 it rained. {prose}").Published);
    }

    [Fact]
    public void The_date_under_the_headline_wins_over_that_of_the_masthead() =>
        Assert.Equal(4, Read($"<p class=date>9 May 2024<ul>{Repeat("<li>Section", 5)}</ul><div class=has-sidebar>{Heading}<p class=date>4 March 2020</div>").Published?.Day);

    [Theory]
    [InlineData("<html lang=' PT_br '>", "pt-BR")]
    [InlineData("<html lang=zh-Hant>", "zh-Hant")]
    [InlineData("<html lang='{{lang}}'><meta http-equiv=Content-Language content='de, en'>", "de")]
    [InlineData("<meta property=og:locale content=en_GB>", "en-GB")]
    [InlineData("<p>Otters", "")]
    public void The_language_is_the_one_declared(string markup, string expected) => Assert.Equal(expected, Read(markup).Language);

    [Fact]
    public void An_empty_page_has_nothing() => Assert.Equal(("", "", null, ""), AllOf(""));

    [Fact]
    public void A_wide_or_deep_page_is_read()
    {
        var top = $"{Heading}<p>By Ann Lee";

        Assert.Equal(("Otters return", "Ann Lee", null, ""), AllOf(top + Repeat("<h2 class='author date'>?</h2>", 20_000)));
        Assert.Equal(("Otters return", "Ann Lee", null, ""), AllOf(top + Repeat("<div class='title date'>?", 400)));
    }

    [Fact]
    public void Any_markup_gives_tidy_values()
    {
        var parts = Gen.OneOf(
            "<title>", "</title>", "<h1>", "</h1>", "<p class=byline>", "<time>", "<span>", "</span>", "<a href=/>", "<aside>", "<meta name=author content='", "'>",
            "<script type=application/ld+json>{\"@type\":[\"Article\",1],\"author\":[null,[],{\"@id\":{}}],\"headline\":{}}</script>",
            "By ", "Ann", " ", " | ", " - ", ", ", " and ", ":", "4 March 2020", " 24:00+14:00", "site");

        parts.Array[0, 14].ForAll(markup =>
        {
            var (title, author, published, _) = AllOf(string.Concat(markup));

            Assert.Equal((title.Trim(), author.Trim(' ', ';')), (title, author));
            Assert.True(published is null or { Year: 2020, Month: 3 });
        });
    }

    private static ArticleMetadata Read(string markup) => new(Load(markup));

    private static (string, string, DateTimeOffset?, string) AllOf(string markup) =>
        Read(markup) is var read ? (read.Title, read.Author, read.Published, read.Language) : default;
}
