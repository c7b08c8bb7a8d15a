using System.Text;

namespace ScriptCrawler.Tests.Selectors;

/// <summary>Makes up markup and selectors. One seed always gives the same ones.</summary>
internal sealed class Samples(int seed)
{
    /// <summary>The tags that AngleSharp reads as today's standard does.</summary>
    public const string CommonTags = "a a b i em font div div p p span ul li li dl dt dd h1 h2 table tr td td tbody caption br img hr button section";

    public const string AllTags = CommonTags +
        " th thead col colgroup select option optgroup input form textarea script style title template svg math mi desc foreignObject" +
        " annotation-xml clipPath g nobr object pre xmp iframe noscript html head body frameset frame base area image ruby rt rb x-y marquee";

    private static readonly string[] PlainTexts = ["x", "y z", " ", "\n", "1", "2.5", "&amp;", "é", "<!--c-->"];

    private static readonly string[] OddTexts =
    [
        "<", "</", ">", "</>", "<!", "<!-->", "<!--", "-->", "--!>", "<?x>", "<![CDATA[<a href=c>]]>", "\0", "\r\n", "&", "&notit;", "&#x80;", "&#0;",
        "&copy", "<!DOCTYPE html>", "\"", "'", "=", "<a href='", "<A HREF=/u/>", "<a/href = q&copy=1&lt;>", "🚀",
    ];

    private static readonly string[] Attributes =
        ["", "", "", " class=k", " class='k m'", " id=n", " href=/1", " href=\"/2\" href=/3", " title=x", " type=hidden", " color=red", " encoding=text/html"];

    private readonly Random random = new(seed);

    public string Markup(string tags = CommonTags, bool isOdd = false, int length = 40)
    {
        var names = Enumerable.Range(0, 8).Select(_ => Pick(tags.Split(' '))).ToArray();
        var markup = new StringBuilder(Pick("", "<!doctype html>"));
        for (var left = random.Next(length); left >= 0; left--)
        {
            markup.Append(random.Next(10) switch
            {
                < 5 => $"<{Pick(names)}{Pick(Attributes)}{(isOdd && random.Next(10) == 0 ? " /" : "")}>",
                < 8 => $"</{Pick(names)}>",
                _ => Pick(isOdd && random.Next(2) == 0 ? OddTexts : PlainTexts),
            });
        }

        return markup.ToString();
    }

    public string Css(int depth = 2) => Join(3, () => Compound(depth), () => Pick(" ", " > ", "+", " ~ "));

    public string XPath(int depth = 2) => Pick("//", "//", "/html/body/", "//*/") + Join(2, () => Step(depth), () => Pick("/", "/", "//"));

    public string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Join(int most, Func<string> part, Func<string> separator) =>
        part() + string.Concat(Enumerable.Range(0, random.Next(most)).Select(_ => separator() + part()));

    private string Name() => Pick("*", "*", "*", "*", "a", "b", "div", "p", "li", "td");

    private string Compound(int depth) => Name() + (random.Next(depth > 0 ? 8 : 5) switch
    {
        0 => Pick(".k", ".m", "#n", "[href]", "[class~=m]", "[class^=k]", "[href$='1']", "[title*='X' i]", "[class|=k]"),
        1 => Pick(":first-child", ":last-child", ":only-child", ":first-of-type", ":last-of-type", ":only-of-type"),
        2 => $"{Pick(":nth-child", ":nth-last-child", ":nth-of-type", ":nth-last-of-type")}({Pick("2", "odd", "even", "2n+1", "-n+2", "n+2", "3n")})",
        5 => $":is({Css(depth - 1)}, {Compound(0)})",
        6 => $":not({Css(0)})",
        7 when depth == 2 => $":has({Pick("", "> ", "+ ", "~ ")}{Css(0)})",
        _ => "",
    });

    private string Step(int depth)
    {
        var axis = Pick("", "", "", "descendant::", "descendant-or-self::", "parent::", "ancestor::", "ancestor-or-self::", "self::",
            "following-sibling::", "preceding-sibling::", "following::", "preceding::");
        return axis + Pick(Name(), Name(), Name(), "node()", "text()") + Join(2, () => Predicate(depth), () => "");
    }

    private string Predicate(int depth) => random.Next(depth > 0 ? 8 : 6) switch
    {
        0 => Pick("[1]", "[2]", "[last()]", "[position() < 3]", "[position() mod 2 = 0]", "[last() - 1]"),
        1 => Pick("[@class]", "[@class = 'k']", "[@href != '/1']", "[not(@*)]", "[. = 'x']", "[. > 1]", "[contains(., 'y')]", "[string-length(normalize-space()) > 1]"),
        6 => $"[{Step(depth - 1)} {Pick("or", "and", "|", "=", "!=", "<")} {Step(0)}]",
        7 => $"[count({Step(depth - 1)}) {Pick("= 1", "> 1")}]",
        _ => "",
    };
}
