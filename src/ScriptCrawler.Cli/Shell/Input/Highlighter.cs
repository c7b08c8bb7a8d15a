using System.Text.RegularExpressions;
using PrettyPrompt.Highlighting;

namespace ScriptCrawler.Cli.Shell.Input;

/// <summary>Colours a line as it is typed. It goes by patterns, so that typing never waits for the compiler.</summary>
internal static partial class Highlighter
{
    public static IReadOnlyCollection<FormatSpan> SpansOf(string text)
    {
        var pattern = ShellLine.Parse(text).Kind switch
        {
            LineKind.CSharp or LineKind.Nothing => CSharpTokens(),
            LineKind.XPath or LineKind.Css => QueryTokens(),
            _ => CommandTokens(),
        };
        return [.. pattern.Matches(text).Select(token => new FormatSpan(token.Index, token.Length, ColorOf(token)))];
    }

    private static AnsiColor ColorOf(Match token) =>
        token.Groups["text"].Success ? AnsiColor.Yellow
        : token.Groups["word"].Success ? AnsiColor.Magenta
        : token.Groups["comment"].Success ? AnsiColor.BrightBlack
        : AnsiColor.Cyan;

    [GeneratedRegex("""
        (?<comment>//.*) | (?<text>@"[^"]*"? | "(\\.|[^"\\\n])*"? | '(\\.|[^'\\\n])*') | \b\d[\d.]*\b | \b\w+(?=\()(?<=\.\w+)
        | (?<word>\b(var|new|await|async|if|else|for|foreach|in|while|do|switch|return|record|class|void|using|try|catch|finally|throw
            |is|not|null|true|false|from|where|select|string|int|long|bool|double|decimal|object)\b)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CSharpTokens();

    [GeneratedRegex("""(?<word>\A\s*(css|xpath)\b) | (?<text>"[^"]*"? | '[^']*'?) | (@|\#|\.|::?)[\w-]+ | [\w-]+(?=\()""", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex QueryTokens();

    [GeneratedRegex("""(?<word>\A\s*[a-z]+\b(?!:)) | (?<text>"[^"]*"?)""", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommandTokens();
}
