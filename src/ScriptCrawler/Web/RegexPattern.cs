using System.Text.RegularExpressions;

namespace ScriptCrawler.Web;

/// <summary>A user's regular expression: .NET's syntax, and also Python's <c>(?P&lt;name&gt;…)</c> and <c>(?P=name)</c>.</summary>
internal sealed partial class RegexPattern(string text, TimeSpan timeLimit) : Regex(ToDotNet(text), RegexOptions.CultureInvariant, timeLimit)
{
    /// <summary>The pattern as the user wrote it.</summary>
    public override string ToString() => text;

    private static string ToDotNet(string text)
    {
        if (!text.Contains("(?P", StringComparison.Ordinal) || !Token().Matches(text).Any(token => token.ValueSpan.StartsWith("(?P")))
        {
            return text;
        }
        // Python numbers groups from left to right, and .NET puts the named ones last. With every group named, the two agree.
        var unnamed = 0;
        return Token().Replace(text, token => token.Value switch
        {
            "(" => $"(?<_unnamed{++unnamed}>",
            "(?P<" => "(?<",
            ['(', '?', 'P', '=', .. var name, ')'] => $@"\k<{name}>",
            var other => other,
        });
    }

    // Escapes, character classes, comments and conditions are matched only so that their brackets are passed over.
    [GeneratedRegex(@"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?\#[^)]*\)|\(\?\(|\(\?P<|\(\?P=\w+\)|\((?!\?)", RegexOptions.Singleline)]
    private static partial Regex Token();
}
