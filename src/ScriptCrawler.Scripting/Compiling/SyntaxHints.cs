using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Plain advice for slips in writing, where Roslyn's message points elsewhere.</summary>
internal static class SyntaxHints
{
    private const string CurlyQuotes = "“”„‘’";
    private const string WidePunctuation = "（）；，：｛｝［］。";

    public static string? For(Diagnostic diagnostic)
    {
        if (diagnostic.Location.SourceTree is not { } tree)
        {
            return null;
        }
        var line = tree.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start);
        var code = line.ToString().TrimStart();
        var tokens = SyntaxFactory.ParseTokens(code).ToList();
        bool HasStray(string signs) => tokens.Any(token => token.IsKind(SyntaxKind.BadToken) && token.Text.Any(signs.Contains));

        return diagnostic.Id switch
        {
            _ when HasStray(CurlyQuotes) => CurlyQuoteHint,
            "CS1010" when code.Any(CurlyQuotes.Contains) => CurlyQuoteHint,
            _ when HasStray(WidePunctuation) => "This line has full-width punctuation. Outside of quotes, C# needs the plain ( ) , ; : and dot.",
            _ when HabitHints.For(tokens, diagnostic) is { } habit => habit,
            "CS1009" => "A backslash starts an escape in an ordinary string. For a pattern or a path, put @ before the string: @\"\\d+\".",
            "CS1012" => "Single quotes hold one letter. Text goes in double quotes: \"like this\".",
            "CS1024" => "A comment starts with //, not with #.",
            "CS1002" when IsUsingDeclaration(tokens) =>
                "At a script's top level, write `using (var x = …) { … }`, or a plain variable that OnClose disposes of.",
            "CS1003" or "CS1026" or "CS1002" when HasQuoteInString(tokens) =>
                "A double quote ends the string. Inside an XPath or a CSS selector, use single quotes: \"//div[@id='main']\".",
            "CS1109" => "A script is a class already: declare an extension method at its top level, with no class around it.",
            "CS7021" => "Leave the namespace out: a script declares its types at its top level.",
            "CS7011" or "CS8098" => "#r and #load go at the top of the file, before any other code.",
            "CS1504" => "The path is relative to the file that holds the #load.",
            _ => null,
        };
    }

    private static string CurlyQuoteHint => "This line has curly quotes, as a word processor makes them. C# needs straight ones: \"like this\".";

    private static bool IsUsingDeclaration(List<SyntaxToken> tokens) =>
        tokens.SkipWhile(token => token.Text == "await").ToList() is [{ Text: "using" }, { Text: not "(" }, _, { Text: "=" }, ..];

    // "//div[@id="main"]" reads as a string, a word and a string, with no room between them.
    private static bool HasQuoteInString(List<SyntaxToken> tokens) => tokens.Zip(tokens.Skip(1)).Any(pair =>
        pair.First.IsKind(SyntaxKind.StringLiteralToken)
        && pair.First.Span.End == pair.Second.SpanStart
        && pair.Second.Text is [var first, ..]
        && char.IsLetterOrDigit(first));
}
