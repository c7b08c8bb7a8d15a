using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>The C# for what was written as in Python, JavaScript or XPath.</summary>
internal static class HabitHints
{
    private const string Emit = "An item is given with: page.Emit(new { title = … });";

    /// <param name="tokens">Those of the line that has the error.</param>
    public static string? For(List<SyntaxToken> tokens, Diagnostic diagnostic)
    {
        if (diagnostic.Severity != DiagnosticSeverity.Error)
        {
            return null;
        }
        return tokens.ConvertAll(token => token.Text) switch
        {
            ["def" or "function", var name, "(", ..] => $"C# has no {tokens[0].Text}. Write a callback as: void {name}(Response page) {{ … }}",
            ["async", "def" or "function", var name, "(", ..] => $"C# has no {tokens[1].Text}. Write the callback as: async Task {name}(Response page) {{ … }}",
            ["for" or "foreach", var name, "in", ..] => Loop(name),
            ["for" or "foreach", "(", var name, "in" or "of", ..] => Loop(name),
            ["for", "(", "var" or "let" or "const", var name, "in" or "of", ..] => Loop(name),
            ["if" or "while", not "(", ..] => $"The condition goes in brackets, and the body in braces: {tokens[0].Text} (…) {{ … }}",
            ["elif", ..] => "Write: else if (…) { … }",
            ["import", not ("=" or "." or "("), ..] or ["from", _, "import", ..] => "A script needs no import: the spider language and the common parts of .NET are there already.",
            ["yield", not ("return" or "break"), ..] => Emit,
            ["let" or "const", var name, "=", ..] => $"Declare a variable with var: var {name} = …;",
            _ => ForFields(tokens, diagnostic.Location),
        };
    }

    /// <summary>For a name that does not exist.</summary>
    public static string? ForName(string name, bool isMember) => (name, isMember) switch
    {
        ("print" or "console", false) => "To print, write Console.WriteLine(…) or Log.LogInformation(…).",
        ("None", false) => "C# writes null.",
        ("True" or "False", false) => $"C# writes {name.ToLowerInvariant()}.",
        ("len", false) => "Write list.Count, or text.Length.",
        ("response", false) => "A callback reads the page through its parameter, as in: void Parse(Response page) { page.Css(…) }",
        ("strip", true) => "Write Trim().",
        ("extract", true) => "Write GetAll().",
        ("extract_first", true) => "Write Get().",
        ("urljoin", true) => "Write page.Resolve(…).",
        ("parseInt" or "parseFloat" or "parse_price", _) => "Write text.ToNumber().",
        ("strptime" or "datetime" or "dateparser" or "dateutil", _) => "To read a date, write text.ToDate().",
        ("add_or_replace_parameter" or "urlencode", _) => "Write url.WithQuery(name, value).",
        ("url_query_parameter" or "parse_qs" or "searchParams", _) => "Write url.Query(name).",
        _ => null,
    };

    private static string Loop(string name) => $"Write a loop as: foreach (var {name} in …) {{ … }}";

    private static string? ForFields(List<SyntaxToken> tokens, Location error)
    {
        var at = error.SourceTree!.GetRoot().FindToken(error.SourceSpan.Start);
        // An object may begin on an earlier line.
        var isInObject = IsInObject(at);
        for (var number = 0; number + 1 < tokens.Count; number++)
        {
            var (before, name, after) = (number == 0 ? "" : tokens[number - 1].Text, tokens[number], tokens[number + 1].Text);
            if (SyntaxFacts.IsReservedKeyword(name.Kind()) && after == "=" && before != "operator")
            {
                return $"{name.Text} is a word of C#. To use it as a name, put @ before it: @{name.Text} = …. A field is then still called {name.Text}.";
            }
            if (before is not ("{" or "," or "") || !isInObject)
            {
                continue;
            }
            if (after == ":" && name.Kind() is SyntaxKind.IdentifierToken or SyntaxKind.StringLiteralToken || after == "=" && name.IsKind(SyntaxKind.StringLiteralToken))
            {
                return SyntaxFacts.IsValidIdentifier(name.ValueText)
                    ? $"An object is written with new, plain names and equals signs: new {{ {name.ValueText} = … }}"
                    : $"A name with spaces or signs needs a dictionary: new Dictionary<string, object> {{ [{name.Text}] = … }}";
            }
        }
        return null;
    }

    /// <summary>Whether the nearest open brace follows <c>new</c> or begins an argument. The tree is broken here, so this reads the tokens.</summary>
    private static bool IsInObject(SyntaxToken at)
    {
        var source = at.SyntaxTree!.GetText().ToString(new(0, Math.Min(at.Span.End + 1, at.SyntaxTree.Length)));
        var tokens = SyntaxFactory.ParseTokens(source).Select(token => token.Text).ToList();
        var brace = tokens.LastIndexOf("{");
        return brace > 0 && tokens[brace - 1] is "new" or "(" && !tokens.Skip(brace).Contains(";");
    }
}
