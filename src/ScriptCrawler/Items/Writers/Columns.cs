using System.Text.Json;

namespace ScriptCrawler.Items.Writers;

/// <summary>The columns of a table: those of the old file, then every other field in the order in which it first appears.</summary>
internal sealed class Columns
{
    private readonly List<string> headers;
    private readonly Dictionary<string, int> places = [];

    /// <param name="headerFor">The heading that a field's column gets.</param>
    public Columns(IEnumerable<string> oldHeaders, IEnumerable<string> fields, Func<string, string> headerFor)
    {
        headers = [.. oldHeaders];
        var wanted = fields.ToList();
        var unclaimed = Enumerable.Range(0, headers.Count).ToList();
        if (unclaimed.Count > 0)
        {
            // Exact matches first, so that "Name" cannot take the column of "name".
            Claim(wanted, unclaimed, (field, header) => header == headerFor(field));
            Claim(wanted, unclaimed, (field, header) => header == field);
            Claim(wanted, unclaimed, (field, header) => header.Trim().Equals(field.Trim(), StringComparison.OrdinalIgnoreCase));
        }
        foreach (var field in wanted)
        {
            if (places.TryAdd(field, headers.Count))
            {
                headers.Add(headerFor(field));
            }
        }
    }

    public IReadOnlyList<string> Headers => headers;

    public int this[string field] => places[field];

    public static List<string> FieldsOf(IEnumerable<Item> items)
    {
        var seen = new HashSet<string>();
        var fields = new List<string>();
        foreach (var item in items)
        {
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                if (seen.Add(field.Name))
                {
                    fields.Add(field.Name);
                }
            }
        }
        return fields;
    }

    /// <summary>A value as one cell holds it: text as itself, nothing for null, and anything else as JSON.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };

    private void Claim(List<string> fields, List<int> unclaimed, Func<string, string, bool> matches)
    {
        foreach (var field in fields.Where(field => !places.ContainsKey(field)))
        {
            var match = unclaimed.FindIndex(place => matches(field, headers[place]));
            if (match >= 0)
            {
                places[field] = unclaimed[match];
                unclaimed.RemoveAt(match);
            }
        }
    }
}
