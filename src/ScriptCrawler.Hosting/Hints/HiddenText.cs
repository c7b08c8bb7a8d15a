using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>Finds text that is in a page's source, but not in what a reader sees.</summary>
internal static class HiddenText
{
    /// <summary>Where the text hides; null when it is in plain view, or nowhere.</summary>
    public static string? Explain(QueryScope scope, string text)
    {
        var page = scope.Root;
        if (text.Length < 2 || Has(page.Text(), text) || page.XPath("//@id | //@class").Any(name => name.Get().Split(' ').Contains(text)))
        {
            return null;
        }
        // JSON in a script often writes letters as \u00e9 and a slash as \/.
        string[] spellings = [text, JsonEncodedText.Encode(text).Value, text.Replace("/", "\\/", StringComparison.Ordinal)];
        var scripts = page.XPath("//script").ToList();
        var index = scripts.FindIndex(script => Array.Exists(spellings, spelling => Has(script.XPath("string()").Get()!, spelling)));
        if (index >= 0)
        {
            var source = scripts[index].Attr("type") == "application/ld+json" ? $"{scope.PageVariable}.JsonLd()"
                : ScriptDataCall(scope, text) ?? $"(//script)[{index + 1}]/text()";
            return $"\"{text}\" is only inside a script. Read it from {source}, or {scope.HowToRender} to let the script run.";
        }
        return page.XPath("//comment()").Any(comment => Has(comment.Get(), text)) ? $"\"{text}\" is only inside a comment: //comment()" : null;
    }

    public static string NotFound(Response page, string text) => Explain(QueryScope.InShell(page), text) ?? (page.XPath("//script").Count > 0 && !page.Queued.Download.Render
        ? $"If your browser shows it, a script may load it: {QueryScope.InShell(page).HowToRender}. Type view to see what the spider got."
        : "Try fewer words, or type view to see what the spider got.");

    /// <summary>The call that gives the value with this text, if a script has it as data.</summary>
    private static string? ScriptDataCall(QueryScope scope, string text)
    {
        foreach (var (name, data) in ScriptDataReader.All(scope.Tree, withScalars: true))
        {
            if (FindValue(data, text) is { } path)
            {
                var call = $"{scope.PageVariable}.ScriptData({Quote(name)})";
                return path.Length == 0 ? call : $"{call}.Text({Quote(path.TrimStart('.'))})";
            }
        }
        return null;
    }

    /// <summary>The path to the first value with this text. The reader has bounded the depth.</summary>
    private static string? FindValue(JsonNode? node, string text) => node switch
    {
        JsonObject fields => fields.Select(field => FindValue(field.Value, text) is { } rest ? Step(field.Key) + rest : null).FirstOrDefault(path => path is not null),
        JsonArray array => array.Select((element, index) => FindValue(element, text) is { } rest ? $"[{index}]{rest}" : null).FirstOrDefault(path => path is not null),
        _ => node is not null && Has(node.ToString(), text) ? "" : null,
    };

    private static string Step(string key) => key.Length > 0 && key.All(character => char.IsAsciiLetterOrDigit(character) || character == '_')
        ? "." + key
        : $"['{key.Replace(@"\", @"\\").Replace("'", @"\'")}']";

    private static string Quote(string text) => $"\"{text.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";

    private static bool Has(string whole, string part) => whole.Squish().Contains(part, StringComparison.OrdinalIgnoreCase);
}
