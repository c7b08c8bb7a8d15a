using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs.History;

internal static class LeadingFields
{
    /// <summary>An item with some fields in front of its own. One of its own that has such a name gets a number, as <c>change_2</c>.</summary>
    public static Item With(Item item, OrderedDictionary<string, object> front)
    {
        using var document = item.Parse();
        var own = document.RootElement;
        if (!front.Keys.Any(name => own.TryGetProperty(name, out _)))
        {
            var start = Item.From(front).Utf8;
            return Item.FromUtf8(own.GetPropertyCount() == 0 ? start : [.. start.AsSpan(..^1), (byte)',', .. item.Utf8.AsSpan(1)]);
        }
        var fields = new OrderedDictionary<string, object>(front);
        foreach (var field in own.EnumerateObject())
        {
            var name = field.Name;
            for (var number = 2; fields.ContainsKey(name) || (name != field.Name && own.TryGetProperty(name, out _)); number++)
            {
                name = $"{field.Name}_{number}";
            }
            fields[name] = field.Value;
        }
        return Item.From(fields);
    }
}
