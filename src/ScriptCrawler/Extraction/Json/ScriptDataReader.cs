using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Json;

/// <summary>Finds the data in a page's scripts, without running them.</summary>
internal static class ScriptDataReader
{
    // Each try after a syntax error costs a pass over the script.
    private const int MaxTries = 5;
    private const int MaxNameLength = 200;

    /// <summary>The JSON script with this id, or the literal given to this variable or property; null if there is none.</summary>
    /// <exception cref="PageException">It is there, but cannot be read or is past a limit.</exception>
    public static JsonNode? Find(Tree tree, string name)
    {
        try
        {
            return Find(Scripts(tree), name);
        }
        catch (JsonException error)
        {
            throw new PageException("unreadable script data", $"The script's data \"{name}\" cannot be read: {error.Message}. Take it from the script's text with a pattern.", error);
        }
    }

    /// <summary>
    /// Each JSON script with an id, and each object or array given to a name, under a name for which <see cref="Find(Tree, string)"/>
    /// gives it. A property of a value that is listed is not listed again, and what cannot be read is left out.
    /// </summary>
    /// <param name="withScalars">Whether to list texts, numbers and booleans too.</param>
    public static IEnumerable<(string Name, JsonNode Value)> All(Tree tree, bool withScalars = false)
    {
        var scripts = Scripts(tree);
        var (ids, assignments) = (new HashSet<string>(), new List<Assignment>());
        foreach (var script in scripts)
        {
            if (script.JsonId is { } id && ids.Add(id) && OrNull(() => LenientJson.Parse(script.Text)) is { } value)
            {
                yield return (id, value);
            }
            else if (script.JsonId is null && OrNull(() => new ScriptTokens(script.Text)) is { } tokens)
            {
                assignments.AddRange(Assignment.AllIn(new LiteralReader(tokens) { PropertiesRead = [] }));
            }
        }

        var best = new Dictionary<string, Assignment>();
        foreach (var (name, assignment) in assignments.SelectMany(assignment => assignment.Names().Select(name => (name, assignment))))
        {
            best[name] = best.TryGetValue(name, out var earlier) && earlier.RankFor(name) <= assignment.RankFor(name) ? earlier : assignment;
        }

        foreach (var found in assignments.Where(found => (withScalars || found.IsData) && !ids.Contains(found.Name) && best[found.Name] == found && IsFindable(found.Name)))
        {
            if (found.Reader.PropertiesRead!.Add(found.Start) && OrNull(() => found.Reader.Read(found.Start)) is { } value && (withScalars || value is not JsonValue))
            {
                yield return (found.Name, value);
            }
        }
    }

    private static JsonNode? Find(List<Script> scripts, string name)
    {
        if (scripts.Find(script => script.JsonId == name) is { } json)
        {
            return LenientJson.Parse(json.Text);
        }

        name = Assignment.WithoutWindow(name);
        var dot = name.LastIndexOf('.');
        var lastPart = name[(dot + 1)..];

        // JSON scripts with an id come last, as All lists nothing inside them. A name that is no plain word may be written with escapes.
        foreach (var group in scripts.Where(script => !IsPlainWord(lastPart) || script.Text.Contains(lastPart, StringComparison.Ordinal))
            .GroupBy(script => script.JsonId is not null).OrderBy(group => group.Key))
        {
            var readers = group.Select(script => new LiteralReader(new ScriptTokens(script.Text))).ToList();
            var candidates = readers.SelectMany(Assignment.AllIn).Where(found => found.Names().Contains(name)).OrderBy(found => found.RankFor(name))
                .Concat(readers.SelectMany(reader => AfterErrors(reader.Tokens, name)));
            if (candidates.FirstOrDefault() is { Reader: not null } best)
            {
                return Read(best);
            }
        }

        // "config.items" also means the property of "var config = { items: … }".
        return dot > 0 && name.Length <= MaxNameLength && Find(scripts, name[..dot]) is JsonObject owner ? owner[lastPart]?.DeepClone() : null;
    }

    /// <summary>A stray quote turns the code after it into strings, so the script is read afresh from where it has the name.</summary>
    private static IEnumerable<Assignment> AfterErrors(ScriptTokens tokens, string name)
    {
        if (!tokens.HasErrors)
        {
            return [];
        }

        return Regex.Matches(tokens.Source, $@"(?<![\w$]){Regex.Escape(name)}\s*=(?!=)").Take(MaxTries)
            .SelectMany(match => Assignment.AllIn(new LiteralReader(new ScriptTokens(tokens.Source, match.Index))).Take(1))
            .Where(found => found.Name == name);
    }

    private static JsonNode? Read(Assignment found)
    {
        // Most large literals are plain JSON, which has a much faster reader.
        var tokens = found.Reader.Tokens;
        if (found.First.Closer > 0 && JsonText.TryParseStrict(tokens.Source[found.First.Start..tokens[found.First.Closer].End], out var value))
        {
            return value;
        }

        try
        {
            return found.Reader.Read(found.Start);
        }
        catch (JsonException) when (found.First.IsOpener)
        {
            return new BrokenJsonReader(tokens.Source, found.First.Start).Read();
        }
    }

    private static List<Script> Scripts(Tree tree)
    {
        var scripts = new List<Script>();
        foreach (var element in tree.Descendants(Tree.Document, Tag.Script))
        {
            var (type, text) = (tree.Attribute(element, "type")?.ToLowerInvariant() ?? "", JsonText.Unwrap(tree.StringValue(element)));
            var isCode = type.Trim() is "" or "module" || type.Contains("script", StringComparison.Ordinal);
            var isJson = type.Contains("json", StringComparison.Ordinal) || text is ['{', .., '}'] or ['[', .., ']'] && !text.StartsWith("{{", StringComparison.Ordinal);
            if (isCode || isJson)
            {
                scripts.Add(new Script(isJson ? tree.Attribute(element, "id") : null, text));
            }
        }

        return scripts;
    }

    private static bool IsFindable(string name) => name.Length > 0 && Assignment.WithoutWindow(name) == name;

    private static bool IsPlainWord(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (!char.IsAsciiLetterOrDigit(character) && character is not ('_' or '$'))
            {
                return false;
            }
        }

        return true;
    }

    private static T? OrNull<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is JsonException or PageException)
        {
            return null;
        }
    }

    private sealed record Script(string? JsonId, string Text);
}
