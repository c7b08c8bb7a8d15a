using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Finds a piece of XPath or CSS where a plain name belongs, as in <c>Attr("@href")</c>. That compiles, and finds nothing.</summary>
internal static class NameLiteralHints
{
    public static IEnumerable<string> WarningsFor(SyntaxTree tree) =>
        from literal in tree.GetRoot().DescendantNodes().OfType<LiteralExpressionSyntax>()
        let text = literal.Token.Value as string
        where text is ['@' or '/' or '<', ..] && TakesName(literal) && !IsFrameworkAttribute(text)
        select SourceExcerpt.Of(
            tree.FilePath,
            tree.GetText(),
            literal.Span,
            $"warning: a plain name belongs here, with no {text[0]}.",
            $"Write \"{text.Split('/')[^1].Trim('@', '<', '>')}\".");

    // Vue and Alpine name attributes after events.
    private static bool IsFrameworkAttribute(string name) => name.Split('.')[0] is "@click" or "@submit" or "@change" or "@input" or "@keyup" or "@keydown";

    private static bool TakesName(LiteralExpressionSyntax literal)
    {
        var value = literal.Parent is ExpressionElementSyntax element ? element.Parent : literal;
        if (value?.Parent is not ArgumentSyntax { Parent: ArgumentListSyntax { Parent: InvocationExpressionSyntax call } arguments } argument)
        {
            return false;
        }
        var parameter = argument.NameColon?.Name.Identifier.ValueText;
        return call.Expression.GetLastToken().ValueText switch
        {
            "Attr" or "GetAttributeValue" => arguments.Arguments[0] == argument,
            "Links" => parameter is "tags" or "attributes",
            "XmlFeed" => parameter == "tag" || (parameter is null && arguments.Arguments.IndexOf(argument) == 1),
            _ => false,
        };
    }
}
