using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>Regular expressions that are searched for in a URL or in a link's text.</summary>
internal sealed class Patterns
{
    private static readonly TimeSpan MatchLimit = TimeSpan.FromSeconds(2);
    private readonly Regex[] patterns;

    public Patterns(OneOrMany? texts) => patterns = Array.ConvertAll(OneOrMany.ValuesOf(texts), Compile);

    public bool IsEmpty => patterns.Length == 0;

    /// <summary>The first pattern that is found in the text, or null.</summary>
    public Regex? FoundIn(string text)
    {
        foreach (var pattern in patterns)
        {
            if (pattern.IsMatch(text))
            {
                return pattern;
            }
        }
        return null;
    }

    /// <summary>With no patterns, everything is allowed.</summary>
    public bool Allows(string text) => IsEmpty || FoundIn(text) is not null;

    private static Regex Compile(string pattern)
    {
        try
        {
            return new RegexPattern(pattern, MatchLimit);
        }
        catch (RegexParseException error)
        {
            var hint = pattern.StartsWith('*') ? " In a pattern, \".*\" stands for any text." : "";
            throw new ArgumentException(error.Message + hint);
        }
    }
}
