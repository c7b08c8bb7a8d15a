using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Html;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction;

/// <summary>Reads JSON, and the HTML or JSON that a text holds. A path is JSONPath (RFC 9535) whose "$" or "$." may be left out.</summary>
public static partial class DataExtensions
{
    /// <summary>The text as an HTML page, to run selectors on. Null gives an empty page, and bare rows or cells are given a table.</summary>
    public static Selector ParseHtml(this string? text)
    {
        // Outside a table, a browser drops the tags of rows and cells.
        var html = text is not null && StartsInsideTable().IsMatch(text) ? $"<table>{text}" : text ?? "";
        return new Selector(new Place(HtmlParser.Parse(Encoding.UTF8.GetBytes(html)), Tree.Document));
    }

    /// <summary>The text as JSON or as a JavaScript literal, with the usual mistakes forgiven. Null or blank text gives null.</summary>
    /// <exception cref="JsonException">The text is neither.</exception>
    public static JsonNode? ParseJson(this string? text)
    {
        try
        {
            return LenientJson.Parse(text ?? "");
        }
        catch (JsonException error)
        {
            throw new JsonException($"The text is not JSON: {error.Message}. For data inside a longer script, use page.ScriptData(name).", error);
        }
    }

    /// <summary>The first match of a path such as "offers[0].name" as text, or "". An object or an array gives its JSON.</summary>
    /// <exception cref="ArgumentException">The path is wrong.</exception>
    public static string Text(this JsonNode? node, string path) => TextOf(PathQuery.Compile(path).Run(node).FirstOrDefault());

    /// <summary>The first match of a path such as "..price" as a number, also from a text such as "51.5" or "26,00 €"; or null. Of an array, the first element.</summary>
    /// <exception cref="ArgumentException">The path is wrong.</exception>
    public static decimal? Number(this JsonNode? node, string path)
    {
        var match = PathQuery.Compile(path).Run(node).FirstOrDefault();
        if ((match is JsonArray array ? array.FirstOrDefault() : match) is not JsonValue value)
        {
            return null;
        }

        // In data "1.299" has a decimal point, although ToNumber would see thousands.
        var text = TextOf(value);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : text.ToNumber();
    }

    /// <summary>All the matches of a path, with a matched array's elements in its place. A list that is missing or null is empty.</summary>
    /// <exception cref="ArgumentException">The path is wrong.</exception>
    public static IReadOnlyList<JsonNode?> Items(this JsonNode? node, string path)
    {
        var query = PathQuery.Compile(path);
        var items = new List<JsonNode?>();
        foreach (var match in query.Run(node))
        {
            if (match is JsonArray array)
            {
                items.AddRange(array);
            }
            else if (match is not null || !query.IsSingular)
            {
                items.Add(match);
            }
        }

        return items;
    }

    [GeneratedRegex(@"\A(?>\s+|<!--.*?-->)*<(?:t[rdh]|tbody|thead|tfoot|caption|colgroup)[\s/>]", RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex StartsInsideTable();

    private static string TextOf(JsonNode? node)
    {
        if (node is null || (node is JsonValue value && value.TryGetValue(out string? _)))
        {
            return (string?)node ?? "";
        }

        using var json = new MemoryStream();
        using (var writer = new Utf8JsonWriter(json, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            node.WriteTo(writer);
        }

        // A date or a GUID that a script has put there is written in quotes.
        return Encoding.UTF8.GetString(json.ToArray()).Trim('"');
    }
}
