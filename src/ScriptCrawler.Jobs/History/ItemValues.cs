using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs.History;

/// <summary>When two items are the same. The order of fields does not count, a null field is as none, and 1.50 is 1.5.</summary>
internal static class ItemValues
{
    /// <summary>Histories store it, so it must never change.</summary>
    public static long HashOf(JsonElement value)
    {
        var hash = (long)value.ValueKind;
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var field in value.EnumerateObject())
                {
                    var name = JsonMarshal.GetRawUtf8PropertyName(field);
                    hash += IsNone(field.Value) ? 0 : Hash(IsEscaped(name) ? Encoding.UTF8.GetBytes(field.Name) : name, HashOf(field.Value));
                }
                return hash;
            case JsonValueKind.Array:
                foreach (var member in value.EnumerateArray())
                {
                    hash = Hash("["u8, (hash * 31) + HashOf(member));
                }
                return hash;
            case JsonValueKind.String:
                var text = JsonMarshal.GetRawUtf8Value(value)[1..^1];
                return Hash(IsEscaped(text) ? Encoding.UTF8.GetBytes(value.GetString()!) : text, hash);
            case JsonValueKind.Number:
                var digits = JsonMarshal.GetRawUtf8Value(value);
                return Hash(digits.Contains((byte)'.') && !digits.ContainsAny("eE"u8) ? digits.TrimEnd((byte)'0').TrimEnd((byte)'.') : digits, hash);
            default:
                return hash;
        }
    }

    /// <summary>The fields that differ: in the new item's order, and then those that only the old one has.</summary>
    public static List<string> ChangedFields(Item old, Item now)
    {
        using JsonDocument before = old.Parse(), after = now.Parse();
        var (oldValues, newValues) = (HashesOf(before), HashesOf(after));
        return [.. newValues.Keys.Union(oldValues.Keys).Where(name => oldValues.GetValueOrDefault(name) != newValues.GetValueOrDefault(name))];
    }

    private static OrderedDictionary<string, long?> HashesOf(JsonDocument item)
    {
        var hashes = new OrderedDictionary<string, long?>();
        foreach (var field in item.RootElement.EnumerateObject())
        {
            hashes[field.Name] = IsNone(field.Value) ? null : HashOf(field.Value);
        }
        return hashes;
    }

    private static bool IsNone(JsonElement value) => value.ValueKind == JsonValueKind.Null;

    private static bool IsEscaped(ReadOnlySpan<byte> json) => json.Contains((byte)'\\');

    private static long Hash(ReadOnlySpan<byte> bytes, long seed) => (long)XxHash3.HashToUInt64(bytes, seed);
}
