using System.Text.Json;

namespace ScriptCrawler.Items.Writers;

internal static class CellValue
{
    /// <summary>A field as null, a bool, a long, a double or a string. A whole number that is too large stays digits, as a string.</summary>
    /// <param name="maxWhole">The largest whole number that the format holds exactly.</param>
    public static object? Of(JsonElement value, long maxWhole) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.Number when value.TryGetInt64(out var whole) && whole <= maxWhole && whole >= -maxWhole => whole,
        JsonValueKind.Number when value.GetRawText().AsSpan().ContainsAny('.', 'e', 'E') && value.TryGetDouble(out var real) && double.IsFinite(real) => real,
        _ => Columns.TextOf(value),
    };
}
