using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>Regular expressions run on a page's text, under a time limit.</summary>
internal static class Patterns
{
    private static readonly BoundedCache<Regex> Cache = new(pattern => new RegexPattern(pattern, TimeSpan.FromSeconds(PageLimits.PatternSeconds)));

    public static Regex Get(string pattern) => Cache.Get(pattern);

    /// <summary>Each match, or each of its groups if the pattern has any.</summary>
    public static IEnumerable<string> Find(Regex pattern, string text)
    {
        for (var match = Limited(pattern, () => pattern.Match(text)); match.Success; match = Limited(pattern, match.NextMatch))
        {
            for (var group = match.Groups.Count == 1 ? 0 : 1; group < match.Groups.Count; group++)
            {
                if (match.Groups[group].Success)
                {
                    yield return match.Groups[group].Value;
                }
            }
        }
    }

    public static T Limited<T>(Regex pattern, Func<T> match)
    {
        try
        {
            return match();
        }
        catch (RegexMatchTimeoutException timeout)
        {
            var message = $"The pattern \"{pattern}\" took more than {PageLimits.PatternSeconds} s on this page. Look for nested repeats in it, such as (a+)+.";
            throw new PageException("pattern too slow", message, timeout);
        }
    }
}
