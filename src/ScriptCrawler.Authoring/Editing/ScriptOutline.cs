using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Fields;

namespace ScriptCrawler.Authoring.Editing;

/// <summary>A script's callbacks, as far as its syntax shows them.</summary>
internal sealed class ScriptOutline
{
    private static readonly CSharpParseOptions Options = new(LanguageVersion.Latest, DocumentationMode.None, SourceCodeKind.Script);

    public ScriptOutline(string text)
    {
        Text = SourceText.From(text);
        Root = CSharpSyntaxTree.ParseText(Text, Options).GetCompilationUnitRoot();
        Callbacks = [.. Root.DescendantNodes().Select(CallbackOutline.Of).OfType<CallbackOutline>()];
    }

    public SourceText Text { get; }

    public CompilationUnitSyntax Root { get; }

    public IReadOnlyList<CallbackOutline> Callbacks { get; }

    public bool HasSyntaxErrors => Root.GetDiagnostics().Any(problem => problem.Severity == DiagnosticSeverity.Error);

    /// <exception cref="EditException">Its syntax is broken, so an edit could land in the wrong place.</exception>
    public void RejectSyntaxErrors()
    {
        if (HasSyntaxErrors)
        {
            throw new EditException("The script has an error. Put it right in your editor first.");
        }
    }

    /// <summary>Names for a callback's new fields, which no field of the same item has.</summary>
    public FieldNames NamesFor(CallbackOutline callback) => FieldNames.Besides(FieldsAround(callback).Select(field => field.Name));

    /// <summary>The script's text after some changes.</summary>
    public string With(IEnumerable<TextChange> changes) => Text.WithChanges(changes.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length)).ToString();

    /// <summary>The callback that has read a page.</summary>
    /// <param name="name">Null for a lambda, which is known by the fields that it gave.</param>
    public CallbackOutline? CallbackFor(string? name, IReadOnlyCollection<string> fields) => name is not null
        ? Callbacks.Where(callback => callback.Name == name).Select(EmitterFor).FirstOrDefault()
        : Callbacks.Where(callback => callback.Name is null).ToList() switch
        {
            [var only] => only,
            var lambdas => lambdas.FindAll(lambda => lambda.Fields.Select(field => field.Name).SequenceEqual(fields)) is [var match] ? match : null,
        };

    /// <summary>The fields that share an item with a callback's own: those that it gets as state, and those that later callbacks add.</summary>
    public IEnumerable<FieldOutline> FieldsAround(CallbackOutline callback) => Callbacks
        .Where(other => other == callback || (other.TakesState && callback.Mentions(other.Name)) || (callback.TakesState && other.Mentions(callback.Name)))
        .SelectMany(other => other.Fields);

    /// <summary>The callback itself, unless it hands its page to one method that emits for it.</summary>
    private CallbackOutline EmitterFor(CallbackOutline callback) => callback.Emit is null && Callbacks.Where(other => other is { Emit: not null, Name: not null }
        && callback.Node.Calls().Any(call => call.Expression.IsName(other.Name) && call.Argument(0).IsName(callback.Page))).ToList() is [var helper] ? helper : callback;
}
