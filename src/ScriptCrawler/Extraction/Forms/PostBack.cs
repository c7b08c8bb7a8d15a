using System.Globalization;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>What a link of ASP.NET Web Forms asks its page's script to post.</summary>
/// <param name="Action">Where the form goes in place of its own action, if anywhere.</param>
internal sealed partial record PostBack(string Target, string Argument, string? Action)
{
    private const string Scheme = "javascript:";
    private const string Literal = """(?:'(?<text>(?>[^'\\]|\\.)*)'|"(?<text>(?>[^"\\]|\\.)*)")""";
    private const string Comma = @"\s*,\s*";

    /// <summary>Null unless the link, or the text of an onclick, calls one of the two functions with literal arguments.</summary>
    public static PostBack? In(string href)
    {
        if (!href.Contains("PostBack", StringComparison.Ordinal))
        {
            return null;
        }
        var text = href.TrimStart();
        var isUrl = text.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);
        var call = Call().Match(isUrl ? Uri.UnescapeDataString(text) : text);
        if (!call.Success || (!isUrl && call.Index > 0))
        {
            return null;
        }
        string[] values = [.. call.Groups["text"].Captures.Select(literal => Escape().Replace(literal.Value, Unescape))];
        return new PostBack(values[0], values.ElementAtOrDefault(1) ?? "", values is [_, _, _, { Length: > 0 } action] ? action : null);
    }

    private static string Unescape(Match escape) => escape.Value[1..] switch
    {
        ['u' or 'x', _, ..] and var code => ((char)int.Parse(code.AsSpan(1), NumberStyles.HexNumber, CultureInfo.InvariantCulture)).ToString(),
        "n" => "\n",
        "r" => "\r",
        "t" => "\t",
        var other => other,
    };

    // The options begin with the target, the argument, whether to validate, the validation group and the action.
    [GeneratedRegex(
        $@"__doPostBack\s*\(\s*{Literal}(?:{Comma}(?:{Literal}|(?<text>\d+)))?\s*\)"
        + $@"|WebForm_DoPostBackWithOptions\s*\(\s*new\s+WebForm_PostBackOptions\s*\(\s*{Literal}{Comma}{Literal}{Comma}\w+{Comma}{Literal}{Comma}{Literal}\s*,")]
    private static partial Regex Call();

    [GeneratedRegex(@"\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|.)")]
    private static partial Regex Escape();
}
