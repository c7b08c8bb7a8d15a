using System.Text.Json.Nodes;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>A list of objects in JSON: the page's own, or some that is in one of its scripts.</summary>
internal sealed class JsonList : RecordSource
{
    private const int MostDepth = 14;
    private const int MostLists = 6;
    private readonly Snippet<JsonNode?> data;
    private readonly List<JsonObject> records;

    private JsonList(Response page, Snippet<JsonNode?> data, string place, string path, List<JsonObject> records)
        : base(page) => (this.data, Place, Path, this.records) = (data, place, path, records);

    public override int Count => records.Count;

    public override string Place { get; }

    public string Path { get; }

    /// <summary>Comparable between lists in JSON only.</summary>
    public double Score => Math.Pow(Math.Min(Count, 100), 0.6) * Worth * (Words.Any(IsFurniture) ? 0.1 : 1);

    /// <summary>Whether it has the makings of a table, rather than of a menu or of settings.</summary>
    public bool IsRich => Worth >= 2.2 && !Words.Any(IsFurniture);

    private double Worth => Columns.Where(column => column.Distinct > 1)
        .Select(column => column.Filled * column.Appeal * (column.Kind != ColumnKind.Text || column.Role is not null ? 1.3 : 0.8)).OrderDescending()
        .Take(FieldChooser.MostFields).Sum();

    private string[] Words => Selecting.Words.Of(Path + " " + Place);

    private Snippet<IEnumerable<object?>> Loop => data.Items(Path).Then<IEnumerable<object?>>("", items => items);

    /// <summary>The lists of a page that is JSON, the best first.</summary>
    public static List<JsonList> InBody(Response page) => Best(In(page, Snippets.Page.Json(), "in the JSON", page.Json(), fewest: 1));

    /// <summary>The lists in a page's scripts and structured data, the best first.</summary>
    public static List<JsonList> InScripts(Response page) => Best(
        ScriptDataReader.All(page.Document.Tree).DistinctBy(script => script.Name)
            .SelectMany(script => In(page, Snippets.Page.ScriptData(script.Name), $"in the script data {script.Name}", script.Value, Lists.Runs.Shortest))
            .Concat(page.Structured("ItemList").Take(1)
                .SelectMany(list => In(page, Snippets.Page.Structured("ItemList"), "in the structured data", list, Lists.Runs.Shortest))));

    public override IEnumerable<Paging> Pagings() => JsonPaging.For(Page, data, Loop);

    public override bool GoesOn(Response nextPage) => Loop.Evaluate(new Scope(nextPage)).Any() && !IsRepeatedBy(nextPage);

    public override bool IsRepeatedBy(Response nextPage) =>
        Loop.Evaluate(new Scope(nextPage)).OfType<JsonObject>().FirstOrDefault() is { } first && JsonNode.DeepEquals(first, records[0]);

    public override RecordSet Read(Response? nextPage)
    {
        var all = RecordSet.Of(Loop, nextPage is null ? [Page] : [Page, nextPage]);
        return new RecordSet(new RecordLoop.Over(Loop), all, ColumnsOf([.. all.Select(scope => scope.Item as JsonNode)]));
    }

    protected override List<Column> FindColumns() => ColumnsOf(records);

    private static List<Column> ColumnsOf(IReadOnlyList<JsonNode?> all) => JsonColumns.Of(Sample.Of(all, 4 * SampleSize), Snippets.Item<JsonNode?>());

    private static bool IsFurniture(string word) => word is "menu" or "menus" or "nav" or "navigation" or "footer" or "header" or "breadcrumb" or "breadcrumbs"
        or "facets" or "filters" or "locales" or "languages" or "currencies" or "config" or "settings" or "routes" or "translations" or "experiments" or "ads";

    private static List<JsonList> Best(IEnumerable<JsonList> lists) =>
        [.. lists.OrderByDescending(list => Math.Min(list.Count, 100) * Math.Min(list.records[0].Count, 10)).Take(40)
            .OrderByDescending(list => list.Score).Take(MostLists)];

    private static IEnumerable<JsonList> In(Response page, Snippet<JsonNode?> data, string place, JsonNode? root, int fewest)
    {
        data = data.As("data");
        var waiting = new Queue<(JsonNode? Node, string Path, int Depth)>([(root, "", 0)]);
        while (waiting.TryDequeue(out var next))
        {
            var (node, path, depth) = next;
            var members = node switch
            {
                JsonArray array => array.Select((value, index) => (Path: $"{path}[{index}]", Value: value)).ToList(),
                JsonObject parent => [.. parent.Select(member => (JsonColumns.PathTo(path, member.Key), member.Value))],
                _ => [],
            };
            var objects = members.Select(member => member.Value).OfType<JsonObject>().ToList();

            // An object can be a list too: one of like objects, by their ids.
            var isList = objects.Count >= 0.8 * members.Count && objects is [var first, ..]
                && (node is JsonArray ? objects.Count >= fewest : objects.Count >= Lists.Runs.Shortest && objects.TrueForAll(other => SharesKeys(first, other)));
            if (isList)
            {
                yield return new JsonList(page, data, place, node is JsonArray ? (path == "" ? "$" : path) : (path == "" ? "*" : $"{path}.*"), objects);
            }
            foreach (var member in members.Where(member => depth < MostDepth && member.Value is JsonObject or JsonArray)
                .Take(isList && objects.Count > 10 ? 0 : int.MaxValue))
            {
                waiting.Enqueue((member.Value, member.Path, depth + 1));
            }
        }
    }

    private static bool SharesKeys(JsonObject first, JsonObject other) =>
        first.Count > 1 && first.Take(20).Count(member => other.ContainsKey(member.Key)) >= 0.7 * Math.Min(first.Count, 20);
}
