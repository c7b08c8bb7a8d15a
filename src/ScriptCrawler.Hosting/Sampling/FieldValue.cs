using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ScriptCrawler.Hosting.Sampling;

/// <param name="Text">A string as it is; any other value as compact JSON.</param>
internal sealed record FieldValue(string Text, bool IsString)
{
    public bool IsEmpty => IsString ? string.IsNullOrWhiteSpace(Text) : Text is "null" or "[]" or "{}";

    public static FieldValue Of(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            return new FieldValue(value.GetString()!, IsString: true);
        }
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            value.WriteTo(writer);
        }
        return new FieldValue(Encoding.UTF8.GetString(json.WrittenSpan), IsString: false);
    }
}
