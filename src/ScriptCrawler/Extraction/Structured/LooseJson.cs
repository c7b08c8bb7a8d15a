using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Reads JSON as page templates write it: with comments, trailing commas, raw line breaks, repeated keys and wrappers.</summary>
internal static class LooseJson
{
    private const int MaxDepth = 60;

    /// <summary>Each object or array in the text that can be read.</summary>
    public static List<JsonNode> ReadAll(string text)
    {
        var values = new List<JsonNode>();
        var value = new StringBuilder();
        var depth = 0;
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            if (NoiseLength(rest) is > 0 and var noise)
            {
                rest = rest[noise..];
                continue;
            }

            var next = rest[0];
            depth += next is '{' or '[' ? 1 : 0;
            if (depth > 0)
            {
                value.Append(next);
            }

            rest = depth > 0 && next == '"' ? CopyString(rest[1..], value) : rest[1..];
            if (depth > 0 && next is '}' or ']' && --depth == 0)
            {
                values.AddRange(Parse(value.ToString()) is { } parsed ? [parsed] : []);
                value.Clear();
            }
        }

        return values;
    }

    private static int NoiseLength(ReadOnlySpan<char> text)
    {
        var closer = text.StartsWith("//") ? "\n" : text.StartsWith("/*") ? "*/" : null;
        if (closer is null)
        {
            return text.StartsWith("<![CDATA[") ? "<![CDATA[".Length : 0;
        }

        return text[2..].IndexOf(closer) is >= 0 and var length ? 2 + length + closer.Length : text.Length;
    }

    private static ReadOnlySpan<char> CopyString(ReadOnlySpan<char> text, StringBuilder output)
    {
        while (!text.IsEmpty)
        {
            var length = text is ['\\', '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't' or 'u' or '\'', ..] ? 2 : 1;
            _ = text[..length] switch
            {
                "\\'" => output.Append('\''),
                "\\" => output.Append("\\\\"),
                [< ' ' and var control] => output.Append(CultureInfo.InvariantCulture, $"\\u{(int)control:X4}"),
                var other => output.Append(other),
            };
            if (text[0] == '"')
            {
                return text[1..];
            }

            text = text[length..];
        }

        return text;
    }

    private static JsonNode? Parse(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = MaxDepth });
            return ToNode(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    // JsonNode.Parse would accept a repeated key or half a surrogate pair, and throw when a script came to read it.
    private static JsonNode? ToNode(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var fields = new JsonObject();
                foreach (var property in element.EnumerateObject())
                {
                    fields[property.Name] = ToNode(property.Value);
                }

                return fields;
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select(ToNode)]);
            case JsonValueKind.String:
                return JsonValue.Create(element.GetString());
            default:
                return JsonValue.Create(element.Clone());
        }
    }
}
