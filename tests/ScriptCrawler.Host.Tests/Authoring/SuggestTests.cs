using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Host.Tests.Shell;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Authoring;

public sealed class SuggestTests
{
    [Theory]
    [InlineData("h1", 1, "tea & cups")]
    [InlineData("p.size\\:big", 1, "Free delivery")]
    [InlineData("img::attr(alt)", 1, "A teapot")]
    [InlineData("span.price", 3, "3.50", "9.00")]
    [InlineData("#goods a", 3, "Green tea", "White cup")]
    [InlineData("td:nth-of-type(2)", 3, "12", "17")]
    public async Task The_first_suggestion_is_short_and_sturdy(string css, int matches, params string[] examples)
    {
        var first = Suggest(await SamplePage.OpenAsync(), examples)[0];
        Assert.Equal((css, matches), (first.Path.Css, first.Matches.Count));
    }

    [Fact]
    public async Task A_value_is_found_by_its_label_whatever_quotes_that_has()
    {
        var page = await SamplePage.OpenAsync();
        var xpath = Suggest(page, "Since May")[0].Path.XPath;
        Assert.Contains("concat(", xpath);
        Assert.Equal("Since May", Assert.Single(page.XPath(xpath)).Text());
    }

    [Theory]
    [InlineData("Two", "//dt[normalize-space()='B']/following-sibling::dd[1]//p")]
    [InlineData("Far", "//a[@href='far.html']")]
    public async Task A_label_or_a_link_is_better_than_a_chain_of_positions(string text, string xpath)
    {
        var page = await SamplePage.OpenAsync("""
            <dl><dt>A<dd><p>One</p><dt>B<dd><p>Two</p></dl>
            <div><p><a href="near.html">Near</a></div><div><p><a href="mid.html">Mid</a><p><a href="far.html">Far</a></div>
            """);
        Assert.Equal(xpath, Suggest(page, text)[0].Path.XPath);
    }

    [Theory]
    [InlineData("Green tea")]
    [InlineData("4.00")]
    [InlineData("Closed on Sundays")]
    public async Task Every_suggestion_finds_the_text_in_both_languages_with_no_generated_name(string text)
    {
        var page = await SamplePage.OpenAsync();
        var suggestions = Suggest(page, text);
        Assert.Single(suggestions[0].Matches);
        Assert.All(suggestions, suggestion =>
        {
            Assert.Contains(text, page.XPath(suggestion.Path.XPath).Select(match => match.Text()));
            Assert.Equal(page.XPath(suggestion.Path.XPath).GetAll(), page.Css(suggestion.Path.Css!).GetAll());
            Assert.DoesNotMatch("css-|ember|odd|even", suggestion.Path.Css);
        });
    }

    [Theory]
    [InlineData("NAME", "SQL-NAME")]
    [InlineData("NAME — a command | Manual", "module-NAME")]
    [InlineData("The NAME command", "the-NAME-command")]
    public async Task A_suggestion_works_on_a_sibling_page_whose_id_is_made_from_its_own_title(string title, string id)
    {
        Task<Response> OpenAsync(string name) => SamplePage.OpenAsync(
            $"<title>{title}</title><div id='{id}'><div><p>Short</div><div><p>NAME does a thing.</div></div><div><p>Other</div>".Replace("NAME", name));
        var path = Suggest(await OpenAsync("Abort"), "does a thing")[0].Path;
        Assert.Equal("Begin does a thing.", (await OpenAsync("Begin")).XPath(path.XPath).Text());
    }

    [Theory]
    [InlineData(false, "css-1dbjc4n", "sc-bdVaJa", "kXyZab", "Title_root__x7Yq2", "_3xk9f", "EIR5N", "post-12345", "active")]
    [InlineData(true, "price", "productTitle", "product_pod", "card__title", "toctree-l1", "h2")]
    public void Generated_names_are_told_from_chosen_ones(bool isStable, params string[] names) =>
        Assert.All(names, name => Assert.Equal(isStable, NameQuality.IsStable(name)));

    private static List<Suggestion> Suggest(Response page, params string[] examples)
    {
        var sightings = examples.Select(example => TextFinder.Find(page.Document.Root.Now().Tree, example)).ToList();
        return sightings is [var only] ? new Suggester(page).ForOne(only) : new Suggester(page).ForList(sightings);
    }
}
