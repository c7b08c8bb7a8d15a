using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Fields;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>A list to loop over, and what to read from its records. Its code says <c>page</c> and <c>item</c>.</summary>
/// <param name="Declaration">A statement that the loop needs before it.</param>
/// <param name="Link">Each record's own page, if the records have one.</param>
internal sealed record ListChoice(string Records, string? Declaration, IReadOnlyList<Field> Fields, string? Link);

/// <summary>Turns a callback to another list. The fields of the old records go, and all other code stays.</summary>
internal sealed class ListEditor(ScriptOutline original, CallbackOutline originalCallback)
{
    // A callback keeps its place in the script through all the steps, while its syntax is read anew for each.
    private readonly int number = original.Callbacks.ToList().IndexOf(originalCallback);
    private ScriptOutline script = original;

    private CallbackOutline Callback => script.Callbacks[number];

    /// <returns>The script's new text.</returns>
    /// <exception cref="EditException">The callback has code that would be lost.</exception>
    public string Take(ListChoice list)
    {
        new FieldEditor(script, Callback).RejectClosed();
        if (Callback.TakesState)
        {
            throw new EditException("This is a record's own page, which adds to one row. Choose the list on a page of the list.");
        }

        // Without a loop, all the fields are about the page as a whole, and would be the same in every row.
        var record = Callback.Loop?.Identifier.ValueText;
        var old = Callback.Fields.Where(field => record is null || field.Value.Uses(record) || QueryChain.In(field.Value, Callback) is { FromRecord: true }).ToList();
        foreach (var field in old)
        {
            Step(new FieldEditor(script, Callback).Remove(field.Name));
        }
        if (Callback.Loop is null)
        {
            Step(script.With(Wrap()));
        }
        Step(script.With([new TextChange(Callback.Loop!.Expression.Span, Callback.InOwnWords(list.Records)), .. Declare(list.Declaration), .. Relink(list.Link)]));

        var names = script.NamesFor(Callback);
        foreach (var field in list.Fields)
        {
            var editor = new FieldEditor(script, Callback);
            Step(editor.Add(names.Claim(editor.Fitting(field.Name)), field.Value.Code));
        }
        return script.Text.ToString();
    }

    private void Step(string text) => script = new ScriptOutline(text);

    private IEnumerable<TextChange> Wrap()
    {
        if (Callback is not { Row: null, Emit.Parent: ExpressionStatementSyntax { Parent: BlockSyntax } statement } || Callback.Mentions("item"))
        {
            throw new EditException($"A loop cannot be put around the item at line {Callback.Emit!.Line()}. Add a foreach in your editor.");
        }
        var layout = new ScriptLayout(script.Text);
        var indent = layout.IndentAt(statement.SpanStart);
        var inner = statement.ToString().Replace(layout.NewLine, layout.NewLine + layout.Step, StringComparison.Ordinal);
        return [new TextChange(statement.Span, $"foreach (var item in records){layout.Lines(indent, "{")}{layout.NewLine}{indent}{layout.Step}{inner}{layout.Lines(indent, "}")}")];
    }

    private IEnumerable<TextChange> Declare(string? declaration)
    {
        var (loop, layout) = (Callback.Loop!, new ScriptLayout(script.Text));
        return declaration?.Split(" = ", 2) is [var variable, var value] && $"{variable} = {Callback.InOwnWords(value[..^1])};" is var statement
            && !Callback.Node.ToString().Contains(statement, StringComparison.Ordinal)
            ? [ScriptLayout.Insert(loop.SpanStart, statement + layout.NewLine + layout.IndentAt(loop.SpanStart))]
            : [];
    }

    /// <summary>The variable that leads to each record's own page must read the new records.</summary>
    private IEnumerable<TextChange> Relink(string? link)
    {
        var request = Callback.Loop!.DescendantNodes().OfType<ObjectCreationExpressionSyntax>().FirstOrDefault(made => made.Type.IsName("Request"));
        return (request?.ArgumentList?.Arguments.FirstOrDefault()?.Expression as IdentifierNameSyntax)?.Declaration() is not VariableDeclaratorSyntax { Initializer: { } old } ? []
            : link is not null ? [new TextChange(old.Value.Span, Callback.InOwnWords(link))]
            : throw new EditException("The spider follows each record to its own page, but the records of that list have no links.");
    }
}
