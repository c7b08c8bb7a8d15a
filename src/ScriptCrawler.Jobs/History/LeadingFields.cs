using System.Text;
using ScriptCrawler.Items;

namespace ScriptCrawler.Jobs.History;

/// <summary>Fields to put in front of items. An item's own field that has such a name gets a number, as <c>change_2</c>.</summary>
internal sealed class LeadingFields(OrderedDictionary<string, object> front)
{
    private readonly byte[] json = Item.From(front).Utf8;
    private readonly byte[][] quotedNames = [.. front.Keys.Select(name => Encoding.UTF8.GetBytes($"\"{name}\""))];

    public Item Before(Item item)
    {
        // A stored item that the user has edited may be laid out in any way.
        var isCompact = item.Utf8 is [(byte)'{', (byte)'"', ..] && !item.Utf8.AsSpan().ContainsAny("\r\n"u8);
        if (isCompact && !Array.Exists(quotedNames, name => item.Utf8.AsSpan().IndexOf(name) >= 0))
        {
            return Item.FromUtf8([.. json.AsSpan(..^1), (byte)',', .. item.Utf8.AsSpan(1)]);
        }
        using var document = item.Parse();
        var (own, fields) = (document.RootElement, new OrderedDictionary<string, object>(front));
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
