using System.Runtime.InteropServices;
using System.Text.Json;

namespace ScriptCrawler.Items.Fields;

/// <summary>Counts items, and exactly how many of them fill each field.</summary>
/// <param name="named">Fields as the script names them, which are counted apart from the items' own.</param>
internal sealed class FillCounts(IEnumerable<string> named)
{
    // The keys of a dictionary may be data.
    private const int MostFields = 500;
    private readonly Dictionary<string, long> fields = [];
    private readonly Dictionary<string, NamedField> namedFields = named.Distinct().ToDictionary(name => name, _ => new NamedField());

    public long Items { get; private set; }

    /// <summary>How many items fill each field, by its name in the items; in a nested object, like <c>author.name</c>.</summary>
    public IReadOnlyDictionary<string, long> Fields => fields;

    /// <summary>False if some fields were not counted, because there are too many.</summary>
    public bool HasAllFields => fields.Count < MostFields;

    /// <returns>How many items fill a named field, or null if none has it at all.</returns>
    public long? Filling(string name) => namedFields[name] is { Exists: true } field ? field.Filled : null;

    public void Add(IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            using var document = item.Parse();
            Add(document.RootElement);
        }
    }

    public void Add(JsonElement item)
    {
        Items++;
        AddFields(item, "");
        foreach (var (name, field) in namedFields)
        {
            var value = FieldValues.Find(item, name);
            field.Exists |= value.ValueKind != JsonValueKind.Undefined;
            field.Filled += FieldValues.IsFilled(value) ? 1 : 0;
        }
    }

    private void AddFields(JsonElement parent, string prefix)
    {
        foreach (var field in parent.EnumerateObject())
        {
            var path = prefix + field.Name;
            if (HasAllFields || fields.ContainsKey(path))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(fields, path, out _) += FieldValues.IsFilled(field.Value) ? 1 : 0;
                if (field.Value.ValueKind == JsonValueKind.Object)
                {
                    AddFields(field.Value, path + ".");
                }
            }
        }
    }

    private sealed class NamedField
    {
        public bool Exists { get; set; }

        public long Filled { get; set; }
    }
}
