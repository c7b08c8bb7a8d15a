using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>The limits that docs/selectors.md lists. Past one, the page fails and the crawl goes on.</summary>
internal static class PageLimits
{
    /// <summary>Past this depth, further elements become siblings instead of children, as in Chromium.</summary>
    public const int BrowserDepth = 512;

    /// <summary>No tree is deeper, because HtmlAgilityPack recurses when a script uses a node.</summary>
    public const int MaxDepth = 1024;

    public const int MaxOpenElements = 50_000;
    public const int MaxNodes = 20_000_000;
    public const int MaxTableCells = 10_000_000;
    public const int MaxXmlNamesInTag = 50_000;
    public const int MaxEntityCharacters = 10_000_000;
    public const int PatternSeconds = 2;

    public static long UnrepairedMilliseconds(int pageLength) => 5000 + (pageLength / 250);

    public static PageException TooDeep(int limit) =>
        new("nested too deeply", $"The page nests its elements more than {Format(limit)} deep. Its text is still in page.Text.");

    public static PageException TooManyNodes(int limit) =>
        new("too many nodes", $"The page makes more than {Format(limit)} nodes. Its text is still in page.Text; XmlFeed reads XML of any size.");

    public static PageException TooManyAttributes() =>
        new("too many attributes", $"An XML tag has more than {Format(MaxXmlNamesInTag)} attributes.");

    public static PageException TooTangled() =>
        new("tangled markup", "The page's tags are misnested so often that repairing them would take too long. Its text is still in page.Text.");

    public static PageException TableTooLarge() =>
        new("table too large", $"With its spans filled in, the table has more than {Format(MaxTableCells)} cells. Select its rows with Css(\"tr\") instead.");

    private static string Format(int number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
