using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Json;

/// <summary>The limits that docs/extraction.md lists. Past one, the page fails and the crawl goes on.</summary>
internal static class JsonLimits
{
    /// <summary>The same as for <c>page.Json()</c>.</summary>
    public const int MaxDepth = 256;

    public const int MaxCharacters = 50_000_000;
    public const int MaxTokens = 20_000_000;
    public const int MaxPathLength = 1000;
    public const int MaxPathNesting = 8;
    public const int MaxDescentsInFilters = 2;
    public const int MaxPathSteps = 50_000_000;

    /// <param name="depth">How many objects and arrays are open, with the one being entered.</param>
    public static void CheckDepth(int depth)
    {
        if (depth > MaxDepth)
        {
            throw new PageException("data nested too deeply", $"The data nests its objects and arrays more than {MaxDepth} deep. Take what you need from its text with a pattern.");
        }
    }

    public static void CheckLength(string text)
    {
        if (text.Length > MaxCharacters)
        {
            throw TooLarge(MaxCharacters, "characters");
        }
    }

    public static PageException TooLarge(int limit, string units) =>
        new("data too large", $"The script or JSON has more than {Format(limit)} {units}. Take what you need from its text with a pattern.");

    public static PageException TooManySteps(string path) =>
        new("path too slow", $"The path \"{path}\" visits more than {Format(MaxPathSteps)} values. Name the keys on the way instead of using \"..\".");

    private static string Format(int number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
