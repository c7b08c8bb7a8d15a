using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ScriptCrawler.Items.Json;

namespace ScriptCrawler.Items;

/// <summary>An emitted item, frozen as a JSON object.</summary>
[JsonConverter(typeof(ItemJsonConverter))]
public sealed class Item
{
    private Item(byte[] utf8) => Utf8 = utf8;

    /// <summary>The JSON object, on one line.</summary>
    internal byte[] Utf8 { get; }

    /// <summary>The object that it was frozen from, where a program reads the items as objects.</summary>
    internal object? Source { get; private init; }

    /// <summary>Freezes a record, class, anonymous object, dictionary or <see cref="JsonObject"/>.</summary>
    /// <exception cref="ArgumentException">The value has no fields, or holds something that is not data.</exception>
    public static Item From(object value)
    {
        if (value is Item item)
        {
            return item;
        }
        var json = ValueWriter.ToUtf8(value);
        return json[0] == '{' ? new Item(json) : throw NotAnItem(json[0]);
    }

    /// <summary>A copy of the fields, which can be changed freely.</summary>
    public JsonObject ToJson() => JsonNode.Parse(Utf8)!.AsObject();

    /// <summary>The item as one line of JSON.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Utf8);

    /// <summary>Takes back the <see cref="Utf8"/> of an item that was stored.</summary>
    internal static Item FromUtf8(byte[] json) => new(json);

    internal static Item KeepingSource(object value) => value as Item ?? new Item(From(value).Utf8) { Source = value };

    internal JsonDocument Parse() => JsonDocument.Parse(Utf8);

    private static ArgumentException NotAnItem(byte first) => new(first switch
    {
        (byte)'[' => "An item must have named fields, but this is a list. Emit its elements one by one, or wrap it: new { values = list }.",
        (byte)'n' => "An item must have named fields, but this is null.",
        _ => "An item must have named fields, but this is a single value. Wrap it: new { value = x }.",
    });
}
