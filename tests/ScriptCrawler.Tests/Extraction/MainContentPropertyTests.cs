using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ScriptCrawler.Extraction;
using ScriptCrawler.Tests.Selectors;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public partial class MainContentPropertyTests
{
    private static readonly string[] Tags =
        "div div div p p p a a span h1 h2 article main section header nav aside noscript figure ul li table tr td pre code blockquote br form".Split(' ');

    private static readonly string[] Attributes =
    [
        "", "", "", "", " href=/x", " href=/x", " class=post", " class=title", " class=teaser", " class=comments", " class=sidebar", " class=widget", " class=caption",
        " class=date", " role=main", " hidden", " aria-hidden=true",
    ];

    [Fact]
    public void The_text_has_only_the_pages_words_once_each_and_in_order_and_the_Markdown_has_them_too()
    {
        for (var seed = 0; seed < 3000; seed++)
        {
            var markup = Soup(new Random(seed));
            var page = Load(markup);
            var article = new Article(page);
            var (all, text, markdown) = (Words(page.Tree.StringValue(0)), Words(article.Text), Words(article.Markdown));

            Assert.True(all.Intersect(text).SequenceEqual(text), $"Seed {seed}: the text is not from the page. {markup}");
            Assert.True(!text.Except(markdown).Any() && markdown.Distinct().Count() == markdown.Count, $"Seed {seed}: the Markdown differs. {markup}");
            Assert.True(text.Count > 0 || all.Count == 0 || markup.Contains("hidden", StringComparison.Ordinal), $"Seed {seed}: there is no text. {markup}");
        }
    }

    [Fact]
    public void Broken_markup_gives_a_text_with_no_space_around_it()
    {
        for (var seed = 0; seed < 2000; seed++)
        {
            var text = new Article(Load(new Samples(seed).Markup(Samples.AllTags, isOdd: true), repair: seed % 4 != 0)).Text;

            Assert.Equal(text.TrimEnd(), text);
        }
    }

    // Every word is different, so each can be traced.
    private static string Soup(Random random)
    {
        var markup = new StringBuilder(random.Next(2) == 0 ? "" : "<meta property=article:published_time content=2020-03-02>");
        var (open, words) = (new Stack<string>(), 0);
        for (var left = random.Next(60); left >= 0; left--)
        {
            switch (random.Next(10))
            {
                case < 4:
                    open.Push(Tags[random.Next(Tags.Length)]);
                    markup.Append(CultureInfo.InvariantCulture, $"<{open.Peek()}{Attributes[random.Next(Attributes.Length)]}>");
                    break;
                case < 7:
                    markup.Append(CultureInfo.InvariantCulture, $"</{(open.Count > 0 && random.Next(8) > 0 ? open.Pop() : Tags[random.Next(Tags.Length)])}>");
                    break;
                default:
                    markup.Append(' ').AppendJoin(' ', Enumerable.Range(0, random.Next(1, random.Next(2) == 0 ? 5 : 50)).Select(_ => $"w{words++}")).Append(". ");
                    break;
            }
        }

        return markup.ToString();
    }

    private static List<string> Words(string text) => [.. Word().Matches(text).Select(match => match.Value)];

    [GeneratedRegex(@"w\d+")]
    private static partial Regex Word();
}
