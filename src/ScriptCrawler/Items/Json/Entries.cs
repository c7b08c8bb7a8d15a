using System.Collections;
using System.Text.Json;

namespace ScriptCrawler.Items.Json;

/// <summary>The names and values in any kind of dictionary.</summary>
internal static class Entries
{
    public static IEnumerable<KeyValuePair<string, object?>> Of(IEnumerable dictionary) => dictionary switch
    {
        IEnumerable<KeyValuePair<string, object?>> entries => entries,
        IEnumerable<KeyValuePair<string, string>> texts => texts.Select(entry => new KeyValuePair<string, object?>(entry.Key, entry.Value)),
        _ => dictionary.Cast<object>().Select(FromPair),
    };

    /// <summary>Of two fields with one name the last counts, as in JavaScript.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> Of(JsonElement jsonObject)
    {
        var fields = new OrderedDictionary<string, object?>();
        foreach (var field in jsonObject.EnumerateObject())
        {
            fields[field.Name] = field.Value;
        }
        return fields;
    }

    // Every KeyValuePair, and DictionaryEntry, has the members Key and Value, in that order.
    private static KeyValuePair<string, object?> FromPair(object pair)
    {
        var members = TypeShape.Of(pair.GetType()).Members;
        return new(ScalarText.Of(members[0].ValueIn(pair) ?? ""), members[1].ValueIn(pair));
    }
}
