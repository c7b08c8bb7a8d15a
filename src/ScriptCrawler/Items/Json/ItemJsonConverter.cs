using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScriptCrawler.Items.Json;

/// <summary>Lets an <see cref="Item"/> pass through System.Text.Json as the object that it is.</summary>
internal sealed class ItemJsonConverter : JsonConverter<Item>
{
    public override Item Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Item.From(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, Item value, JsonSerializerOptions options) => writer.WriteRawValue(value.Utf8);
}
