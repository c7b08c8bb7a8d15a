using System.Collections;

namespace ScriptCrawler.Web;

/// <summary>HTTP header fields, in order. Names match in any letter case, and a name may repeat.</summary>
public sealed class Headers : IEnumerable<KeyValuePair<string, string>>
{
    private readonly List<KeyValuePair<string, string>> fields;

    public Headers() => fields = [];

    public Headers(IEnumerable<KeyValuePair<string, string>> fields) => this.fields = [.. fields];

    public int Count => fields.Count;

    /// <summary>The field's value (several are joined by commas), or null. Setting replaces it; null removes it.</summary>
    public string? this[string name]
    {
        get
        {
            string? joined = null;
            foreach (var field in fields)
            {
                if (IsNamed(field, name))
                {
                    joined = joined is null ? field.Value : $"{joined}, {field.Value}";
                }
            }
            return joined;
        }
        set
        {
            Remove(name);
            if (value is not null)
            {
                Add(name, value);
            }
        }
    }

    public static implicit operator Headers(Dictionary<string, string> fields) => new(fields);

    public void Add(string name, string value) => fields.Add(new(name, value));

    public bool ContainsKey(string name) => this[name] is not null;

    /// <summary>Each value of a field that repeats, such as Set-Cookie.</summary>
    public IReadOnlyList<string> GetAll(string name) =>
        [.. fields.Where(field => IsNamed(field, name)).Select(field => field.Value)];

    public bool Remove(string name) => fields.RemoveAll(field => IsNamed(field, name)) > 0;

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsNamed(KeyValuePair<string, string> field, string name) =>
        field.Key.Equals(name, StringComparison.OrdinalIgnoreCase);
}
