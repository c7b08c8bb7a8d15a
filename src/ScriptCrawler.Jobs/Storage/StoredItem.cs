using System.Text.Json;
using System.Text.Unicode;
using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs.Storage;

internal static class StoredItem
{
    /// <exception cref="InvalidDataException">The bytes are damaged, and must not reach an output.</exception>
    public static Item Decode(byte[] json) => IsObject(json) ? Item.FromUtf8(json) : throw new InvalidDataException("a stored item cannot be read");

    private static bool IsObject(byte[] json)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            return Utf8.IsValid(json) && reader.Read() && reader.TokenType == JsonTokenType.StartObject && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
