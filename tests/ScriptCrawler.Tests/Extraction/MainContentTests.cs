using ScriptCrawler.Extraction;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class MainContentTests
{
    private const string First = "The ferry between the two islands ran again on Monday, after a winter in which storms had kept it in port for eleven weeks.";
    private const string Second = "Its captain said that the channel had shifted, and that every crossing would take ten minutes longer until it was dredged.";
    private const string Third = "Shopkeepers on the smaller island met the first boat with a brass band, which had been rehearsing since the middle of January.";
    private const string Other = "I have taken this boat for thirty years, and I cannot remember a time when it left the harbour at the hour in the timetable. ";
    private const string Body = $"<p>{First}</p><p>{Second}</p><p>{Third}</p>";
    private const string Story = $"<h1>Ferry runs again</h1>{Body}";
    private const string Text = $"{First}\n{Second}\n{Third}";
    private const string Links = "<ul><li><a href=/a>Bridge plan is put off for another year</a><li><a href=/b>Harbour master retires after forty years</a></ul>";
    private const string Teaser = $"<div><h3><a href=/t>Another story from the islands</a></h3><p>{Other}</p></div>";
    private const string Dated = "<meta property=article:published_time content=2020-03-02>";

    [Theory]
    [InlineData($"<article class='post no-share'>{Story}</article>")]
    [InlineData($"<div class='post no-share'>{Story}</div><div class=sidebar><p>{Other}{Other}{Other}{Other}</div>")]
    [InlineData($"<div class='page and-w-sidebar'>{Story}</div><footer><p>{Other}{Other}{Other}{Other}</footer>")]
    [InlineData($"<div class=sidebar-layout><div class=share-wrapper>{Story}</div></div>")]
    [InlineData($"<h1>Ferry runs again</h1><div class='text social'>{Body}</div>")]
    [InlineData($"<main>Loading</main><div>{Story}</div>")]
    [InlineData($"<main><a href=/>Skip</a></main><main>{Story}</main>")]
    [InlineData($"<main><h1>Ferry runs again</h1></main><div>{Body}</div>")]
    [InlineData($"<div id=app>Loading</div><noscript>{Story}</noscript>")]
    [InlineData($"<article><h1>Ferry runs again</h1><noscript>{Body}</noscript></article><noscript>Please turn JavaScript on.</noscript>")]
    [InlineData($"<p>Loading</p><div style='display:none'>{Story}</div>")]
    [InlineData($"<form>{Story}</form>")]
    [InlineData($"<h1>Ferry runs again</h1><div><p>{First}<div><p>{Second}<div><p>{Third}")]
    [InlineData($"<table><tr><td>{Links}<td>{Story}</table>")]
    [InlineData($"<article><h1>Ferry runs again</h1><div class=widget><p>{First}</div><div class=widget><p>{Second}<p>{Third}</div></article>")]
    public void The_story_is_found_whatever_holds_it(string layout) => IsTheStory(layout);

    [Theory]
    [InlineData($"<div id=comments><h2>Comments</h2><p>{Other}<p>{Other}<p>{Other}<p>{Other}<p>{Other}<p>{Other}</div>")]
    [InlineData($"<ol><li class='comment even'><p>{Other}{Other}<li class='comment odd'><p>{Other}{Other}</ol>")]
    [InlineData($"<section class=comments><article><p>{Other}</article></section>")]
    [InlineData($"<section class=relatedStories><p>{Other}</section>")]
    [InlineData($"<h2>More on this</h2>{Links}")]
    [InlineData("<p>Read also: <a href=/a>Bridge plan is put off for another year</a>")]
    [InlineData($"<div>{Teaser}{Teaser}{Teaser}</div>")]
    [InlineData($"<div style='color: red; DISPLAY : none !important'>{Other}</div><p hidden>{Other}<p style=visibility:hidden>{Other}")]
    [InlineData($"<aside>{Other}</aside><div class=newsletter-box>{Other}</div><p class=byline>By Ann Holm")]
    [InlineData($"<figure><figcaption>{Other}</figcaption></figure>")]
    public void What_is_no_part_of_the_story_is_left_out(string clutter)
    {
        IsTheStory($"<article>{Story}{clutter}</article>");
        IsTheStory($"<main><article>{Story}</article>{clutter}</main>");
        IsTheStory($"{Dated}<div>{Story}{clutter}</div>");
    }

    [Fact]
    public void A_short_story_wins_over_any_number_of_comments()
    {
        var page = $"<article><h1>Ferry runs again</h1><p>{First}</article><div class=comments>{Repeat($"<p>{Other}", 500)}</div>";

        Assert.Equal(First, Read(page).Text);
    }

    [Fact]
    public void A_summary_under_the_headline_opens_the_text_once()
    {
        const string Lead = $"{Other}So said the first passenger.";

        Assert.Equal($"{Lead}\n{Text}", Read($"<header><h1>Ferry runs again</h1><p class=teaser>{Lead}</header><div class=story>{Body}</div>").Text);
        Assert.Equal($"{Lead}\n{Text}", Read($"<header><h1>Ferry runs again</h1><p class=teaser>{Lead}</header><div class=story><p>{Lead}{Body}</div>").Text);
    }

    [Fact]
    public void A_story_keeps_its_headings_lists_tables_code_and_pictures()
    {
        var article = Read($"""
            {Dated}<article>{Story}<h2>Times</h2><ul><li>Early<li>Late</ul>
            <table><tr><th>Day<th>Boat<tr><td class=date>Monday<td><a href=/t>Tern</a><tr style=display:none><td>Never<td>None</table>
            <div class=wp-caption><img src=/f.jpg alt=Ferry><p>Photo: Ann Holm</div>
            <pre>a  <span class=comment># b</span><span hidden>c</span>{"\n"}d</pre><p>It ends<br>here<span aria-hidden=true>*</span>.</article>
            """);

        Assert.Equal($"{Text}\nTimes\nEarly\nLate\nDay Boat\nMonday Tern\na  # b\nd\nIt ends\nhere.", article.Text);
        Assert.EndsWith(
            "## Times\n\n- Early\n- Late\n\n| Day | Boat |\n| --- | --- |\n| Monday | [Tern](https://site.example/t) |\n\n" +
            "![Ferry](https://site.example/f.jpg)\n\n```\na  # b\nd\n```\n\nIt ends  \nhere.",
            article.Markdown);
    }

    [Fact]
    public void A_heading_in_the_middle_is_not_taken_for_the_headline()
    {
        var page = $"<h1>One</h1>{Body}<h1>The second and longer heading</h1>{Repeat($"<p>{Other}", 30)}";

        Assert.StartsWith($"One\n{Text}\nThe second and longer heading\n", Read(page).Text);
    }

    [Fact]
    public void The_items_of_a_story_that_is_a_list_are_kept()
    {
        var page = $"{Dated}<h1>Ten boats</h1><div class=entry-content><p>{First}{Repeat(Teaser, 10)}</div>";

        Assert.Equal(10, Read(page).Text.Split('\n').Count(line => line == Other.Trim()));
    }

    [Theory]
    [InlineData("<h1>Index</h1><ul>@</ul>", "<li><a href=/i>Item</a>")]
    [InlineData($"<main><h1>Contents</h1><p>{First}<ul>@</ul></main>", "<li><a href=/i>Item, a chapter of this book</a>")]
    [InlineData($"<h1>Tea</h1><div>@</div><div>{Body}</div>", "<div class=search-result><h3><a href=/i>Item</a></h3><p class=rating>4 stars<p>3.50</div>")]
    [InlineData($"<meta property=og:type content=product><h1>Tea</h1><div>{Body}</div><dl>@</dl>", "<dt>Item<dd>3")]
    [InlineData("<h1>Thread</h1>@", $"<div class=comment><p>Item<p>{Other}</div>")]
    [InlineData("<h1>Dishes</h1>@", "<div class=menu-item>Item 3.50</div>")]
    [InlineData("<meta property=og:type content=article><h1>Blog</h1>@", $"<article><h2><a href=/i>Item</a></h2>{Body}</article>")]
    [InlineData($"<main><h1>Manual<a href=#m>¶</a></h1>{Body}{Body}{Body}<ul>@</ul></main>", "<li><a href=/i>Item</a>")]
    [InlineData("<h1>Manual</h1>@", "<aside class=sidebar><p class=sidebar-title>Item<pre>x</pre></aside>")]
    [InlineData("<main>Loading</main><ul>@</ul>", "<li><a href=/i>Item</a>")]
    public void A_page_with_no_story_keeps_all_but_the_frame(string layout, string item)
    {
        var article = Read($"<nav><a href=/>Home</a></nav>{layout.Replace("@", Repeat(item, 20), StringComparison.Ordinal)}<footer>Imprint</footer>");

        Assert.All([article.Text, article.Markdown], text =>
        {
            Assert.Equal(20, text.AsSpan().Count("Item"));
            Assert.DoesNotContain("Home", text);
            Assert.DoesNotContain("Imprint", text);
        });
    }

    [Theory]
    [InlineData("", ContentKind.Html, "")]
    [InlineData("<nav><a href=/>Home</a></nav>", ContentKind.Html, "Home")]
    [InlineData("<p>Shown<p style=display:none>Hidden", ContentKind.Html, "Shown")]
    [InlineData("a <b>\n\nc", ContentKind.Text, "a <b>\n\nc")]
    [InlineData("{\"a\": \"<b>\"}", ContentKind.Json, "{\"a\": \"<b>\"}")]
    [InlineData("<item><title>Tea</title><price>3</price></item>", ContentKind.Xml, "Tea 3")]
    [InlineData("<html xmlns='http://www.w3.org/1999/xhtml'><body><p>a</p><p>b</p></body></html>", ContentKind.Xml, "a\nb")]
    [InlineData("%PDF-1.7", ContentKind.Binary, "")]
    internal void Any_response_gives_what_text_it_has(string body, ContentKind kind, string text) => Assert.Equal(text, new Article(Load(body, kind)).Text);

    [Fact]
    public void Very_wide_and_very_deep_pages_lose_no_text()
    {
        Assert.Equal(20_000, Read(Repeat($"<div class=widget>{First}</div>", 20_000)).Text.Split('\n').Length);
        Assert.Equal(10_000, Read(Repeat($"<div><span>{First}", 10_000)).Text.AsSpan().Count(First));
    }

    [FactNeeding(Need.PythonManual)]
    public void The_Python_manuals_indexes_keep_their_links()
    {
        foreach (var name in new[] { "index.html", "genindex-Z.html", "py-modindex.html", "library/index.html" })
        {
            var page = Load(File.ReadAllText(Path.Combine(Machine.PythonManual!, name)));
            var markdown = new Article(page).Markdown;

            Assert.All(page.Root.Css("[role=main] a[href*='.html']"), link => Assert.Contains(link.Attr("href")!.Split('#')[0].TrimStart('.'), markdown));
            Assert.DoesNotContain("Python Software Foundation", markdown);
        }
    }

    private static Article Read(string markup) => new(Load(markup));

    private static void IsTheStory(string layout)
    {
        var article = Read($"<title>Ferry runs again | Island Post</title><nav><a href=/>Home</a></nav>{layout}");

        Assert.Equal(Text, article.Text);
        Assert.Equal($"# Ferry runs again\n\n{First}\n\n{Second}\n\n{Third}", article.Markdown);
    }
}
