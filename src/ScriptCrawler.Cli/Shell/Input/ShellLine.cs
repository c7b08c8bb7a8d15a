using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Input;

internal enum LineKind
{
    Nothing,
    CSharp,
    XPath,
    Css,
    Suggest,
    Links,
    Fetch,
    View,
    All,
    Help,
    Exit,
}

/// <summary>What was typed, and what it is. Telling needs no compiler.</summary>
/// <param name="Text">The code, the query, or what follows the command.</param>
internal sealed record ShellLine(LineKind Kind, string Text)
{
    public static IReadOnlyList<string> Commands { get; } = ["css", "xpath", "suggest", "links", "fetch", "view", "all", "help", "exit"];

    public static ShellLine Parse(string typed)
    {
        var text = typed.Trim();
        if (text.Length == 0 || (XPathSigns.IsComment(text) && !text.Contains('\n')))
        {
            return new(LineKind.Nothing, "");
        }
        return AsCommand(text)
            ?? new(XPathSigns.AreIn(text) ? LineKind.XPath : text.Contains("://", StringComparison.Ordinal) && WebUrl.Parse(text) is not null ? LineKind.Fetch : LineKind.CSharp, text);
    }

    private static ShellLine? AsCommand(string text)
    {
        var word = text == "?" ? "help" : string.Concat(text.TakeWhile(char.IsAsciiLetter));
        var rest = text[Math.Min(word.Length, text.Length)..];
        if (KindOf(word) is not { } kind)
        {
            return null;
        }
        // Other shells have taught people fetch("…"), view(response) and exit().
        if (rest.TrimEnd(';') is ['(', .. var inside, ')'] && (inside is "" or "response" or ['"' or '\'', .., '"' or '\'']))
        {
            return new(kind, inside == "response" ? "" : kind == LineKind.Suggest ? inside : Unquoted(inside));
        }

        // A variable may have a command's name: links.Count, css = "a".
        var argument = rest.Trim();
        var takesArgument = kind is not (LineKind.View or LineKind.All or LineKind.Exit);
        var isCode = rest.Length > 0 && (!takesArgument || !char.IsWhiteSpace(rest[0]) || argument is ['=', ..] or ['+' or '-' or '?', '=' or '?', ..]);
        return isCode ? null : new(kind, kind == LineKind.Suggest ? argument : Unquoted(argument));
    }

    private static LineKind? KindOf(string word) => word switch
    {
        "xpath" => LineKind.XPath,
        "css" => LineKind.Css,
        "suggest" => LineKind.Suggest,
        "links" => LineKind.Links,
        "fetch" => LineKind.Fetch,
        "view" => LineKind.View,
        "all" => LineKind.All,
        "help" => LineKind.Help,
        "exit" or "quit" => LineKind.Exit,
        _ => null,
    };

    private static string Unquoted(string text) =>
        text is [('"' or '\'') and var quote, .. var inside, var last] && last == quote && !inside.Contains(quote) ? inside : text;
}
