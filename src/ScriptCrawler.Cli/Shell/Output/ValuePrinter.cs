using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using HtmlAgilityPack;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Items.Json;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Shell.Output;

/// <summary>Shows the value of a C# expression: text as it is, an object as JSON, a list by rows, and a list of objects as a table.</summary>
internal sealed class ValuePrinter(ShellOutput output)
{
    // A sequence may be endless.
    private const int MostElements = 1_000_000;
    private readonly JsonSerializerOptions indented = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void Print(object? value)
    {
        if (value is Selection matches)
        {
            output.Matches(matches);
        }
        else if (value is IEnumerable list and not (string or byte[] or JsonNode) && !IsDictionary(value))
        {
            PrintList([.. list.Cast<object?>().Take(MostElements)]);
        }
        else
        {
            var (text, json) = Describe(value);
            output.Text(json is not null && ShellOutput.IsForPerson && text.Length >= Screen.Width ? json.ToJsonString(indented) : text);
        }
    }

    private static bool IsDictionary(object value) => value is IDictionary or IReadOnlyDictionary<string, string> or IDictionary<string, object>;

    /// <summary>The value in one piece of text, and as JSON if it has parts.</summary>
    private static (string Text, JsonNode? Json) Describe(object? value) => value switch
    {
        null => ("null", null),
        bool truth => (truth ? "true" : "false", null),
        byte[] bytes => (Wording.Count(bytes.Length, "byte"), null),
        HtmlNode node => (node.OuterHtml, null),
        Task => ("A task. Put await before it to get its result.", null),
        string or Selector or Selection or JsonValue or Response or LinkExtractor or Exception or Type or Delegate or System.Text.StringBuilder
            or System.Text.RegularExpressions.Capture => (value.ToString()!, null),
        DateTime or DateTimeOffset or DateOnly => (AsJson(value).Text.Trim('"'), null),
        IFormattable => (value.ToString()!, null),
        _ => AsJson(value),
    };

    private static (string Text, JsonNode? Json) AsJson(object value)
    {
        try
        {
            var utf8 = ValueWriter.ToUtf8(value);
            return (System.Text.Encoding.UTF8.GetString(utf8), JsonNode.Parse(utf8));
        }
        catch (Exception error) when (error is ArgumentException or JsonException or InvalidOperationException or NotSupportedException)
        {
            // Not everything is data.
            return (value.ToString() ?? "", null);
        }
    }

    private static string Cell(JsonNode? value) => value switch
    {
        null => "",
        JsonValue => value.ToString(),
        _ => AsJson(value).Text,
    };

    private void PrintList(List<object?> list)
    {
        var values = list.ConvertAll(Describe);
        var atLeast = list.Count == MostElements ? "The first " : "";
        if (!ShellOutput.IsForPerson || values.Count == 0 || values.Exists(value => value.Json is not JsonObject { Count: > 0 }))
        {
            output.Rows(values.ConvertAll(value => new[] { value.Text }), atLeast + Wording.Count(list.Count, "value"));
            return;
        }
        var rows = values.ConvertAll(value => value.Json!.AsObject());
        string[] columns = [.. rows.SelectMany(row => row.Select(field => field.Key)).Distinct()];
        output.Rows(rows.ConvertAll(row => Array.ConvertAll(columns, column => Cell(row[column]))), atLeast + Wording.Count(rows.Count, "row"), columns);
    }
}
