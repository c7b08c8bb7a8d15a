using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>EXSLT's re:test, re:replace and re:match, as Scrapy has them.</summary>
internal static partial class RegexFunctions
{
    public static bool Test(string text, string pattern, string flags)
    {
        var regex = Compile(pattern, flags);
        return Patterns.Limited(regex, () => regex.IsMatch(text));
    }

    public static string Replace(string text, string pattern, string flags, string replacement)
    {
        var regex = Compile(pattern, flags);
        var template = ToDotNet(replacement, regex);
        return Patterns.Limited(regex, () => regex.Replace(text, template, flags.Contains('g') ? -1 : 1));
    }

    /// <summary>The first match and then each of its groups. With the flag g: every match, or its groups joined if there are any.</summary>
    public static List<string> Match(string text, string pattern, string flags)
    {
        var regex = Compile(pattern, flags);
        return Patterns.Limited<List<string>>(regex, () => flags.Contains('g')
            ? [.. regex.Matches(text).Select(match => match.Groups.Count == 1 ? match.Value : string.Concat(match.Groups.Values.Skip(1)))]
            : regex.Match(text) is { Success: true } first ? [.. first.Groups.Values.Select(group => group.Value)] : []);
    }

    private static Regex Compile(string pattern, string flags) =>
        Patterns.Get(string.Concat(flags.Where("imsx".Contains)) is { Length: > 0 } options ? $"(?{options}){pattern}" : pattern);

    /// <summary>A replacement is read as Python's if it names a group with a backslash, and none with a dollar sign.</summary>
    private static string ToDotNet(string replacement, Regex regex)
    {
        bool NamesGroup(Match token) => token.Groups["group"].Value is { Length: > 0 } group
            && (int.TryParse(group, out var number) ? regex.GetGroupNumbers().Contains(number) : regex.GroupNumberFromName(group) >= 0);

        return !replacement.Contains('\\') || !PythonToken().Matches(replacement).Any(NamesGroup) || DotNetGroup().Matches(replacement).Any(NamesGroup)
            ? replacement
            : PythonToken().Replace(replacement, token => token.Value switch
            {
                "$" => "$$",
                @"\\" => @"\",
                @"\n" => "\n",
                @"\r" => "\r",
                @"\t" => "\t",
                _ when NamesGroup(token) => $"${{{token.Groups["group"].Value}}}",
                _ => throw new ArgumentException($"re:replace(): the pattern \"{regex}\" has no group for {token.Value} in \"{replacement}\""),
            });
    }

    [GeneratedRegex(@"\$|\\[\\nrt]|\\(?<group>[1-9][0-9]?)|\\g<(?<group>\w+)>")]
    private static partial Regex PythonToken();

    [GeneratedRegex(@"\$(?:\$|(?<group>[0-9]+)|\{(?<group>\w+)\})")]
    private static partial Regex DotNetGroup();
}
