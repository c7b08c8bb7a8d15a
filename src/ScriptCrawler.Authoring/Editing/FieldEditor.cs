using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using static ScriptCrawler.Authoring.Code.CSharpText;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>Changes a callback's fields. Each method gives the script's new text, or throws an <see cref="EditException"/>.</summary>
internal sealed class FieldEditor(ScriptOutline script, CallbackOutline callback)
{
    private readonly ScriptLayout layout = new(script.Text);

    /// <summary>The name as a field of this callback can have it. The members of <c>new { … }</c> have no spaces or signs.</summary>
    public string Fitting(string name, FieldOutline? field = null)
    {
        var isMember = field is null ? callback.Item is AnonymousObjectCreationExpressionSyntax : field.Node is AnonymousObjectMemberDeclaratorSyntax;
        var joined = string.Join('_', string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return (isMember ? Array.Find([name.Trim(), joined, $"_{joined}"], option => option != "_" && MemberName(option) is not null) : name.Trim()) is { Length: > 0 } fitting
            ? fitting
            : throw new EditException("A field's name needs a letter or a digit.");
    }

    /// <param name="code">It says <c>page</c> and <c>item</c>, whatever the callback calls them.</param>
    public string Add(string name, string code)
    {
        RejectClosed();
        RejectTaken(name, null);
        var value = callback.InOwnWords(code);
        return script.With(callback.Item switch
        {
            AnonymousObjectCreationExpressionSyntax made => layout.AddMember(made.CloseBraceToken, $"{MemberName(name)} = {value}"),
            ObjectCreationExpressionSyntax { Initializer: { } members } => layout.AddMember(members.CloseBraceToken, $"[{Literal(name)}] = {value}"),
            _ => [AddAssignment($"{callback.Row!.Identifier.Text}[{Literal(name)}] = {value};")],
        });
    }

    public string Remove(string name) => script.With(layout.Remove(callback.Editable(name).Node));

    public string Rename(string name, string newName)
    {
        var field = callback.Editable(name);
        RejectTaken(newName, field);
        return script.With(
        [
            field.Node switch
            {
                AnonymousObjectMemberDeclaratorSyntax { NameEquals.Name: { } old } => new TextChange(old.Span, MemberName(newName)!),
                AnonymousObjectMemberDeclaratorSyntax member => ScriptLayout.Insert(member.SpanStart, $"{MemberName(newName)} = "),
                _ => new TextChange(((AssignmentExpressionSyntax)field.Value.Parent!).Left.Key()!.Span, Literal(newName)),
            },
        ]);
    }

    /// <summary>Moves a field to where another is.</summary>
    public string Move(string name, string placeOf)
    {
        var (moved, target) = (callback.Editable(name), callback.Editable(placeOf));
        var places = callback.Fields.Where(field => field.Node.Parent == moved.Node.Parent).ToList();
        if (!places.Contains(target) || places.Exists(field => field.Value.Uses(callback.Row?.Identifier.ValueText) || DependsOnPlace(field, places[0])))
        {
            throw new EditException($"The script's code needs {name} and {placeOf} in this order. Move them in your editor.");
        }
        var order = places.FindAll(field => field != moved);
        order.Insert(places.IndexOf(target), moved);
        return script.With(layout.Reorder(places.ConvertAll(field => field.Node), order.ConvertAll(field => field.Node)));
    }

    /// <inheritdoc cref="Add"/>
    public string SetValue(string name, string code) => callback.Editable(name) is { IsPlain: true } field
        ? script.With([new TextChange(field.Value.Span, callback.InOwnWords(code))])
        : throw new EditException($"{name} has code that would be lost. Change it in your editor, or add another field.");

    /// <summary>Replaces one selector, and none of the code around it.</summary>
    public string SetSelector(QueryStep step, string selector) => script.With([new TextChange(step.Literal.Span, Literal(selector))]);

    public void RejectClosed()
    {
        if (!callback.IsOpen)
        {
            throw new EditException(callback.Emit is null
                ? $"{callback.Name} emits no item, so it has no fields. Look at a page that gives items."
                : $"The item at line {callback.Emit.Line()} is not written as new {{ name = value }}, so its fields are left to your editor.");
        }
    }

    /// <summary>Whether it uses a variable that is declared between the fields.</summary>
    private static bool DependsOnPlace(FieldOutline field, FieldOutline first) =>
        field.Value.Variables().Any(name => name.Declaration()?.SpanStart > first.Node.SpanStart);

    private TextChange AddAssignment(string statement)
    {
        var declaration = callback.Row!.FirstAncestorOrSelf<StatementSyntax>()!;
        var block = (BlockSyntax)declaration.Parent!;
        var whenFound = block.Statements.OfType<IfStatementSyntax>().FirstOrDefault(test => test.Condition.ToString() == $"{callback.Page}.Status < 400")?.Statement as BlockSyntax;
        var previous = callback.Fields.LastOrDefault(field => field.Node.Parent == block)?.Node ?? declaration;
        return whenFound is not null ? layout.AddTo(whenFound, statement) : layout.AddAfter(previous.GetLastToken(), layout.IndentAt(previous.SpanStart), statement);
    }

    private void RejectTaken(string name, FieldOutline? renamed)
    {
        if (script.FieldsAround(callback).FirstOrDefault(field => field != renamed && field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } other)
        {
            throw new EditException($"There is a field called {other.Name} already.");
        }
    }
}
