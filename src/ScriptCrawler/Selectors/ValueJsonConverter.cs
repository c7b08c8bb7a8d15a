using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScriptCrawler.Selectors;

/// <summary>A selector or selection that is left in an item is written as its <c>Get()</c>, not as its tree.</summary>
internal sealed class ValueJsonConverter : JsonConverter<object>
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(Selector) || typeToConvert == typeof(Selection);

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new JsonException($"A {typeToConvert.Name} travels as its text, so declare it as a string.");

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value is Selection selection ? selection.Get() : ((Selector)value).Get());
}
