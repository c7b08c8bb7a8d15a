using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Items.Json;

/// <summary>
/// Turns a script's value into JSON. System.Text.Json's serializer is slow to start and holds on to types, so it is
/// called only for types that ask for it by their attributes.
/// </summary>
internal sealed class ValueWriter(JsonBuffer json)
{
    // Below what JSON readers accept by default, with room for the array of a .json file.
    private const int MaxDepth = 60;
    private readonly List<string> path = [];
    private int depth;

    public static byte[] ToUtf8(object? value)
    {
        using var json = new JsonBuffer();
        new ValueWriter(json).Write(value);
        return json.ToArray();
    }

    private void Write(object? value)
    {
        switch (value)
        {
            case null:
                json.Raw("null"u8);
                break;
            case string text:
                json.Quoted(text);
                break;
            case bool truth:
                json.Raw(truth ? "true"u8 : "false"u8);
                break;
            case int or long or double or decimal:
                json.Raw(ScalarText.OfNumber(value));
                break;
            case Item item:
                json.Raw(item.Utf8);
                break;
            default:
                WriteByShape(value, TypeShape.Of(value.GetType()));
                break;
        }
    }

    private void WriteByShape(object value, TypeShape shape)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Fields:
                WriteMembers(value, shape.Members);
                break;
            case ShapeKind.Dictionary:
                WriteObject(Entries.Of((IEnumerable)value));
                break;
            case ShapeKind.List:
                WriteArray((IEnumerable)value);
                break;
            case ShapeKind.Number:
                json.Raw(ScalarText.OfNumber(value));
                break;
            case ShapeKind.Text:
                json.Quoted(ScalarText.Of(value));
                break;
            case ShapeKind.Json:
                WriteJson(value);
                break;
            case ShapeKind.Custom:
                WriteBySerializer(value);
                break;
            default:
                throw Refuse(value is Task ? "is a Task. Is an await missing?" : $"is a {value.GetType().Name}, which is not data. Leave it out, or mark it [JsonIgnore].");
        }
    }

    private void WriteMembers(object owner, ItemMember[] members)
    {
        Open('{');
        foreach (var member in members)
        {
            WriteField(member.Name, member.ValueIn(owner));
        }
        Close('}');
    }

    private void WriteObject(IEnumerable<KeyValuePair<string, object?>> fields)
    {
        Open('{');
        foreach (var (name, value) in fields)
        {
            WriteField(name, value);
        }
        Close('}');
    }

    private void WriteField(string name, object? value)
    {
        json.Separate();
        json.Quoted(name);
        json.Raw(':');
        path.Add(name);
        Write(value);
        path.RemoveAt(path.Count - 1);
    }

    private void WriteArray(IEnumerable values)
    {
        Open('[');
        foreach (var value in values)
        {
            json.Separate();
            Write(value);
        }
        Close(']');
    }

    private void WriteJson(object value)
    {
        switch (value)
        {
            case JsonObject fields when CanBeRead(fields):
                WriteObject(Entries.Of(fields));
                break;
            case JsonArray values:
                WriteArray(values);
                break;
            case JsonValue single when single.TryGetValue(out JsonElement parsed):
                WriteElement(parsed);
                break;
            case JsonValue single when single.TryGetValue(out object? wrapped):
                Write(wrapped);
                break;
            case JsonElement element:
                WriteElement(element);
                break;
            default:
                WriteBySerializer(value);
                break;
        }
    }

    // An object that was parsed from text with a repeated key throws when it is read, but can still be serialized.
    private static bool CanBeRead(JsonObject fields)
    {
        try
        {
            _ = fields.Count;
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private void WriteElement(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                WriteObject(Entries.Of(element));
                break;
            case JsonValueKind.Array:
                WriteArray(element.EnumerateArray());
                break;
            case JsonValueKind.String:
                json.Quoted(ScalarText.OfString(element));
                break;
            default:
                json.Raw(element.ValueKind == JsonValueKind.Undefined ? "null" : element.GetRawText());
                break;
        }
    }

    private void WriteBySerializer(object value)
    {
        try
        {
            using var document = JsonDocument.Parse(ScriptJson.Serialize(value));
            WriteElement(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            throw Refuse($"cannot be written as JSON: {error.Message}");
        }
    }

    private void Open(char bracket)
    {
        if (++depth > MaxDepth)
        {
            throw Refuse($"refers back to itself, or is nested more than {MaxDepth} deep. Emit plain values, or mark the reference [JsonIgnore].");
        }
        json.Raw(bracket);
    }

    private void Close(char bracket)
    {
        depth--;
        json.Raw(bracket);
    }

    private ArgumentException Refuse(string problem) =>
        new(path.Count == 0 ? $"The item {problem}" : $"The item's field {string.Join('.', path.Take(4))} {problem}");
}
