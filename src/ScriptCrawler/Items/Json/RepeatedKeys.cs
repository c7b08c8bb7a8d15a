using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Items.Json;

/// <summary>Of two fields with one name the last counts, as in JavaScript and Python. A <see cref="JsonObject"/> would throw when read.</summary>
internal static class RepeatedKeys
{
    private const int MaxDepth = 256;

    public static JsonNode? Parse(string json)
    {
        var options = new JsonDocumentOptions { MaxDepth = MaxDepth };
        try
        {
            return JsonNode.Parse(json, documentOptions: options with { AllowDuplicateProperties = false });
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            using var document = JsonDocument.Parse(json, options);
            return JsonNode.Parse(Remove(document.RootElement), documentOptions: options);
        }
    }

    /// <param name="utf8">Valid JSON.</param>
    public static bool AreIn(byte[] utf8, JsonDocumentOptions options)
    {
        try
        {
            JsonDocument.Parse(utf8, options with { AllowDuplicateProperties = false }).Dispose();
            return false;
        }
        catch (JsonException)
        {
            return true;
        }
    }

    /// <summary>The value as UTF-8, with only the last of each repeated key.</summary>
    public static byte[] Remove(JsonElement value)
    {
        using var json = new JsonBuffer();
        Write(json, value);
        return json.ToArray();
    }

    private static void Write(JsonBuffer json, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            json.Raw('{');
            foreach (var (name, field) in Entries.Of(value))
            {
                json.Separate();
                json.Quoted(name);
                json.Raw(':');
                Write(json, (JsonElement)field!);
            }
            json.Raw('}');
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            json.Raw('[');
            foreach (var element in value.EnumerateArray())
            {
                json.Separate();
                Write(json, element);
            }
            json.Raw(']');
        }
        else
        {
            json.Raw(JsonMarshal.GetRawUtf8Value(value));
        }
    }
}
