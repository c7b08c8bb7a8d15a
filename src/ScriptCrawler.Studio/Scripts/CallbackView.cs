using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Pointing;

namespace ScriptCrawler.Studio.Scripts;

/// <summary>A callback, for the list of fields.</summary>
/// <param name="Records">The code that its loop goes over.</param>
/// <param name="NextPage">The code of its link to the next page.</param>
/// <param name="Item">The code of what it emits.</param>
/// <param name="IsOpen">Whether fields can be added.</param>
internal sealed record CallbackView(string? Name, int Line, string? Records, string? NextPage, string? Item, bool IsDetails, bool IsOpen, IReadOnlyList<FieldView> Fields)
{
    public static CallbackView Of(CallbackOutline callback) => new(
        callback.Name,
        callback.Node.Line(),
        callback.Loop?.Expression.ToString(),
        callback.NextPage?.Argument(0)?.ToString(),
        callback.Emit?.Argument(0)?.ToString(),
        callback.TakesState,
        callback.IsOpen,
        [.. callback.Fields.Select(field => new FieldView(field.Name, field.Value.ToString(), field.Node.Line(), FieldQuery.Of(field, callback)?.Kind, field.IsEditable))]);
}

/// <param name="Kind">Null if it uses no selector.</param>
internal sealed record FieldView(string Name, string Code, int Line, ValueKind? Kind, bool IsEditable);
