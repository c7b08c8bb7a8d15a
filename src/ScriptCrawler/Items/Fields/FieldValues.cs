using System.Runtime.InteropServices;
using System.Text.Json;

namespace ScriptCrawler.Items.Fields;

/// <summary>Finds the fields that a script names, and tells whether they hold anything.</summary>
internal static class FieldValues
{
    /// <summary>Null and blank text are not filled, nor is a list or an object that holds only those. Zero and false are.</summary>
    public static bool IsFilled(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => false,
        JsonValueKind.String => JsonMarshal.GetRawUtf8Value(value)[1] is > (byte)' ' and < 0x80 and not ((byte)'"' or (byte)'\\')
            || !string.IsNullOrWhiteSpace(value.GetString()),
        JsonValueKind.Array => value.EnumerateArray().Any(IsFilled),
        JsonValueKind.Object => value.EnumerateObject().Any(field => IsFilled(field.Value)),
        _ => true,
    };

    /// <param name="name">Letter case counts only where two fields differ in it. <c>author.name</c> is a field of a field.</param>
    /// <returns>An undefined element if there is no such field.</returns>
    public static JsonElement Find(JsonElement item, string name)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            return default;
        }
        if (item.TryGetProperty(name, out var exact))
        {
            return exact;
        }
        foreach (var field in item.EnumerateObject())
        {
            if (field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return field.Value;
            }
        }
        return name.Split('.', 2) is [var outer, var inner] ? Find(Find(item, outer), inner) : default;
    }
}
