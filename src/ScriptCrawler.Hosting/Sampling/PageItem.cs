using System.Text.Json;
using ScriptCrawler.Items;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>An item, and the URL of the page that gave it.</summary>
internal sealed class PageItem(string page, Item item)
{
    public string Page => page;

    public Item Item => item;

    /// <summary>The values in order. Those of a nested object are named like <c>author.name</c>.</summary>
    public OrderedDictionary<string, FieldValue> Fields => field ??= ReadFields();

    private static void Add(OrderedDictionary<string, FieldValue> fields, string prefix, JsonElement parent)
    {
        foreach (var member in parent.EnumerateObject())
        {
            if (member.Value.ValueKind == JsonValueKind.Object && member.Value.GetPropertyCount() > 0)
            {
                Add(fields, $"{prefix}{member.Name}.", member.Value);
            }
            else
            {
                fields[prefix + member.Name] = FieldValue.Of(member.Value);
            }
        }
    }

    private OrderedDictionary<string, FieldValue> ReadFields()
    {
        using var json = item.Parse();
        var fields = new OrderedDictionary<string, FieldValue>();
        Add(fields, "", json.RootElement);
        return fields;
    }
}
