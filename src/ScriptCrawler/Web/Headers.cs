using System.Collections;

namespace ScriptCrawler.Web;

/// <summary>HTTP header fields, in order. Names match in any letter case, and a name may repeat.</summary>
public sealed class Headers : IEnumerable<KeyValuePair<string, string>>
{
    private readonly List<KeyValuePair<string, string>> fields;

    /// <summary>No headers.</summary>
    public Headers() => fields = [];

    /// <summary>A copy of some headers.</summary>
    public Headers(IEnumerable<KeyValuePair<string, string>> fields) => this.fields = [.. fields];

    /// <summary>How many headers there are. A repeated name counts each time.</summary>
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

    /// <summary>A copy of a dictionary's names and values.</summary>
    public static implicit operator Headers(Dictionary<string, string> fields) => new(fields);

    /// <summary>Adds a header, and keeps any others of that name.</summary>
    public void Add(string name, string value) => fields.Add(new(name, value));

    /// <summary>Whether there is a header of this name, in any case.</summary>
    public bool ContainsKey(string name) => this[name] is not null;

    /// <summary>Each value of a field that repeats, such as Set-Cookie.</summary>
    public IReadOnlyList<string> GetAll(string name) =>
        [.. fields.Where(field => IsNamed(field, name)).Select(field => field.Value)];

    /// <summary>Removes all headers of this name, and says whether there were any.</summary>
    public bool Remove(string name) => fields.RemoveAll(field => IsNamed(field, name)) > 0;

    /// <summary>Each name with its value, in order.</summary>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsNamed(KeyValuePair<string, string> field, string name) =>
        field.Key.Equals(name, StringComparison.OrdinalIgnoreCase);
}
