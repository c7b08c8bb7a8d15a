using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Options;

/// <summary>The values given with <c>-a name=value</c>, and which of them the script has asked for.</summary>
internal sealed class SpiderArguments
{
    private readonly Dictionary<string, string> given = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> asked = new(StringComparer.OrdinalIgnoreCase);

    public SpiderArguments(IEnumerable<KeyValuePair<string, string>> values)
    {
        foreach (var (name, value) in values)
        {
            given[name] = value;
        }
    }

    public string Required(string name) => Ask(name) ?? throw new MissingArgumentException(name, Spelling.Nearest(name, Unasked([])));

    public T Optional<T>(string name, T fallback)
    {
        if (Ask(name) is not { } text)
        {
            return fallback;
        }
        try
        {
            return (T)TypedText.Parse(text, typeof(T))!;
        }
        catch (FormatException error)
        {
            throw new UsageException($"-a {name}={text}: {error.Message}.");
        }
    }

    /// <param name="readLater">The names that the script's source asks for, perhaps only in a callback.</param>
    public void RejectUnread(IReadOnlyCollection<string> readLater)
    {
        if (Unasked(readLater) is not [var name, ..])
        {
            return;
        }
        string[] known = [.. asked.Union(readLater, StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)];
        var reads = known.Length == 0 ? "It takes no arguments." : $"It takes: {string.Join(", ", known)}.";
        var hint = typeof(Settings).GetProperties().Any(setting => setting.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? $" For the setting of that name, use -s {name}=…"
            : Spelling.Hint(name, known);
        throw new UsageException($"The spider does not read the argument -a {name}. {reads}{hint}");
    }

    private List<string> Unasked(IReadOnlyCollection<string> readLater)
    {
        var names = new List<string>();
        lock (asked)
        {
            foreach (var name in given.Keys)
            {
                if (!asked.Contains(name) && !readLater.Contains(name, StringComparer.OrdinalIgnoreCase))
                {
                    names.Add(name);
                }
            }
        }
        return names;
    }

    private string? Ask(string name)
    {
        lock (asked)
        {
            asked.Add(name);
        }
        return given.GetValueOrDefault(name);
    }
}
