using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>Judges whether an id or a class will still be there tomorrow, and on the site's other pages.</summary>
internal static partial class NameQuality
{
    private const int Longest = 40;

    /// <summary>False for a name that a build tool made up, that numbers a record, or that tells a passing state.</summary>
    public static bool IsStable(string name) => name.Length is > 0 and <= Longest && TerminalText.Clean(name) == name && !Generated().IsMatch(name) && !State().IsMatch(name);

    public static bool IsState(string name) => State().IsMatch(name);

    public static bool IsStableId(string id) => IsStable(id) && !char.IsDigit(id[^1]) && !id.Any(char.IsWhiteSpace);

    /// <summary>The part of a CSS module's class that its author chose: "Card_title" of "Card_title__x7Yq2". Null for other names.</summary>
    public static string? StemOf(string name) => ModuleClass().Match(name) is { Success: true } found && IsStable(found.Value) ? found.Value : null;

    /// <summary>Whether a class says how an element looks rather than what it is.</summary>
    public static bool IsStyling(string name) => Styling().IsMatch(name);

    [GeneratedRegex("""
        ^(css|sc|jsx|jss|svelte|astro|emotion|ng|ember)[-\d] | ^: | ^_.*\d | \d{3} | -\d\d$
        | \d[A-Za-z]+\d | [A-Za-z]\d+[A-Za-z]{2} | [-_]\d+[A-Za-z]{3} | ^(?=.*\d[A-Za-z])(?=.*[A-Z])[A-Za-z\d]{5,8}$
        | [a-z][A-Z][a-z]?[A-Z][a-z]?([A-Z]|$) | ^[a-z]{1,2}[A-Z][a-z]?[A-Z] | __(?=[\w-]{5}$).*[A-Z\d]
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Generated();

    [GeneratedRegex("""
        ^( (is|has|no|status|category|tag|format|product_(cat|tag))-.* | .*--.* | (.*[-_])?(odd|even|alt)
        | first|last|active|selected|current|open|hover|focus|visible|(un)?read|hot|new|old|sticky|locked|(on|off)line|on-?sale|(in|outof)stock|purchasable|taxable|shipping-taxable|lazy.*|loaded )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex State();

    [GeneratedRegex(@"^[A-Za-z][\w-]{3,}?(?=___?[\w-]{5}$|-sc-\w{5,8}-\d+$)")]
    private static partial Regex ModuleClass();

    [GeneratedRegex(@"\d|[:/\[]|^(col|text|bg|btn|fa|icon|hidden|visible|small|medium|large|font|d|flex|grid|pull|float|align|justify|items|border|rounded|shadow|[mp][trblxy]?|[wh])-|^(row|col|flex|grid|block|clearfix|container|wrapper|inner|left|right|center|bold|pre|notranslate|cf|clear|clearer|columns?|cell|btn|fa|small|ellipsis|truncate|nowrap|relative|absolute|inline)$")]
    private static partial Regex Styling();
}
