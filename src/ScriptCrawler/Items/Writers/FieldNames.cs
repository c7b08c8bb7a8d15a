using System.Text.Json;

namespace ScriptCrawler.Items.Writers;

/// <summary>The names of the fields of some items, in the order in which they first appear.</summary>
internal sealed class FieldNames
{
    private readonly HashSet<string> seen = [];
    private readonly List<string> names = [];

    public IReadOnlyList<string> All => names;

    public static IReadOnlyList<string> Of(IEnumerable<Item> items)
    {
        var fields = new FieldNames();
        fields.Add(items);
        return fields.All;
    }

    /// <returns>Whether any name was new.</returns>
    public bool Add(IEnumerable<Item> items)
    {
        var before = names.Count;
        foreach (var item in items)
        {
            var reader = new Utf8JsonReader(item.Utf8);
            reader.Read();
            for (var place = 0; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; place++)
            {
                // Most items have the fields of the first, in its order.
                if ((place >= names.Count || !reader.ValueTextEquals(names[place])) && reader.GetString() is { } name && seen.Add(name))
                {
                    names.Add(name);
                }
                reader.Skip();
            }
        }
        return names.Count > before;
    }
}
