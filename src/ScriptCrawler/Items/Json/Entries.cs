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
        _ => LastOfEach(dictionary.Cast<object>().Select(FromPair)),
    };

    public static IEnumerable<KeyValuePair<string, object?>> Of(JsonElement jsonObject) =>
        LastOfEach(jsonObject.EnumerateObject().Select(field => new KeyValuePair<string, object?>(field.Name, field.Value)));

    // Of two fields with one name the last counts, as in JavaScript. The keys 1 and "1" are one name too.
    private static OrderedDictionary<string, object?> LastOfEach(IEnumerable<KeyValuePair<string, object?>> entries)
    {
        var fields = new OrderedDictionary<string, object?>();
        foreach (var (name, value) in entries)
        {
            fields[name] = value;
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
