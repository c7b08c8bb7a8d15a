using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Authoring.Sources;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>Changes which links a callback follows. Each method gives the script's new text, or throws an <see cref="EditException"/>.</summary>
internal sealed class LinkEditor(ScriptOutline script, CallbackOutline callback)
{
    private readonly ScriptLayout layout = new(script.Text);

    /// <summary>The callback that adds the fields of each record's own page, if there is one.</summary>
    public CallbackOutline? Details => script.Callbacks.FirstOrDefault(other => other.TakesState && other != callback && callback.Mentions(other.Name));

    /// <param name="code">The link. It says <c>page</c>, whatever the callback calls it.</param>
    /// <param name="host">Where it leads, which <c>AllowDomains</c> must allow.</param>
    public string SetNextPage(string code, string host)
    {
        var link = callback.InOwnWords(code);
        var change = callback.NextPage is { } follow ? new TextChange(follow.Argument(0)!.Span, link)
            : callback is { Name: { } name, Body: { } body, TakesState: false } ? layout.AddTo(body, "", Paging.LastPageComment, $"{callback.Page}.Follow({link}, {name});")
            : throw new EditException(
                $"The next page needs a callback with a name and braces, such as void Parse(Response page) {{ … }}. Add it in your editor, at line {callback.Node.Line()}.");
        return script.With([change, .. Allow(host)]);
    }

    public string RemoveNextPage()
    {
        if (callback.NextPage?.Parent is not ExpressionStatementSyntax { Parent: BlockSyntax } statement)
        {
            throw new EditException("The next page is followed from within other code. Remove it in your editor.");
        }

        // Only the comment that was written with the statement goes with it.
        var isAsWritten = statement.GetLeadingTrivia().ToString().Trim() == Paging.LastPageComment && statement.GetTrailingTrivia().ToString().Trim() == "";
        return script.With(isAsWritten ? [new TextChange(statement.FullSpan, "")] : layout.Remove(statement));
    }

    /// <summary>Sends each record's row to its own page, where a new callback emits it.</summary>
    /// <inheritdoc cref="SetNextPage" path="/param"/>
    public string FollowRecords(string code, string host)
    {
        if (callback is not { Loop: not null, Row: null, Item: { } item, Emit.Parent: ExpressionStatementSyntax { Parent: BlockSyntax } statement, IsOpen: true })
        {
            throw new EditException("A record's page can be added only where a foreach has Emit(new { … }) between its braces. Follow the link in your editor.");
        }
        var (url, row, name) = (Unused("url", callback.Node), Unused("row", callback.Node), Unused("Details", script.Root));
        var indent = layout.IndentAt(statement.SpanStart);
        var (before, after) = item is ObjectCreationExpressionSyntax made && made.Type.IsName("JsonObject") ? ("", ";") : ("Item.From(", ").ToJson();");
        var topLevel = callback.Node.AncestorsAndSelf().Last(outer => outer != script.Root);
        return script.With(
        [
            new TextChange(TextSpan.FromBounds(statement.SpanStart, item.SpanStart), $"var {url} = {callback.InOwnWords(code)};{layout.Lines(indent, $"var {row} = {before}")}"),
            new TextChange(TextSpan.FromBounds(item.Span.End, statement.Span.End), after),
            layout.AddAfter(statement.GetLastToken(), indent, DetailCode.Follow(callback.Page, url, row, name)),
            layout.AddAfter(topLevel.GetLastToken(), "", DetailCode.Callback(name, [])),
            .. Allow(host),
        ]);
    }

    private static string Unused(string name, SyntaxNode scope) => Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? name : $"{name}{number}")
        .First(option => !scope.Uses(option) && !scope.DescendantTokens().Any(token => token.ValueText == option && Declares(token)));

    private static bool Declares(SyntaxToken token) => token.IsKind(SyntaxKind.IdentifierToken) && token.Parent is not IdentifierNameSyntax;

    private IEnumerable<TextChange> Allow(string host)
    {
        var domains = script.Root.Calls().Where(call => call.Expression.IsName("AllowDomains")).SelectMany(call => call.ArgumentList.Arguments)
            .Select(argument => argument.Expression.AsString()).ToList();
        return domains is [.., { } last] && domains.TrueForAll(domain => domain is not null && !$".{host}".EndsWith($".{domain.Token.ValueText}", StringComparison.OrdinalIgnoreCase))
            ? [ScriptLayout.Insert(last.Span.End, $", {CSharpText.Literal(ScriptWriter.DomainOf(host))}")]
            : [];
    }
}
