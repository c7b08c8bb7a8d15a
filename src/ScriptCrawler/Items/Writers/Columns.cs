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
        if (headers.Count > 0)
        {
            // Exact matches first, so that "Name" cannot take the column of "name".
            Claim(wanted, headerFor, header => header);
            Claim(wanted, field => field, header => header);
            Claim(wanted, field => field.Trim().ToUpperInvariant(), header => header.Trim().ToUpperInvariant());
            Claim(wanted, LooseName, LooseName);
        }
        Matched = [.. places.Values];
        foreach (var field in wanted)
        {
            if (places.TryAdd(field, headers.Count))
            {
                headers.Add(headerFor(field));
            }
        }
    }

    public IReadOnlyList<string> Headers => headers;

    /// <summary>The old columns that a field has taken.</summary>
    public IReadOnlyList<int> Matched { get; }

    public int this[string field] => places[field];

    /// <summary>What "Unit price", "unit_price" and "UnitPrice" have in common.</summary>
    public static string LooseName(string name) =>
        string.Concat(name.Where(letter => letter != '_' && !char.IsWhiteSpace(letter))) is { Length: > 0 } letters ? letters.ToUpperInvariant() : name;

    /// <summary>A value as one cell holds it: text as itself, nothing for null, and anything else as JSON.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Null => "",
        _ => value.GetRawText(),
    };

    private void Claim(List<string> fields, Func<string, string> fieldKey, Func<string, string> headerKey)
    {
        var claimed = places.Values.ToHashSet();
        var free = Enumerable.Range(0, headers.Count).Except(claimed).ToLookup(place => headerKey(headers[place]));
        foreach (var field in fields.Where(field => !places.ContainsKey(field)))
        {
            if (free[fieldKey(field)].FirstOrDefault(claimed.Add, -1) is >= 0 and var place)
            {
                places[field] = place;
            }
        }
    }
}
