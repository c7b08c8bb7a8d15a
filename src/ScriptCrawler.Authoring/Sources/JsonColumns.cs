using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>The values that records in JSON have, each by its path.</summary>
internal static class JsonColumns
{
    private const int MostDepth = 3;
    private const int MostColumns = 200;

    /// <param name="isStructured">Structured data has one object where the next page has a list of them, so its paths allow for both.</param>
    public static List<Column> Of(IReadOnlyList<JsonNode?> records, Snippet<JsonNode?> item, bool isStructured = false)
    {
        var leaves = new OrderedDictionary<string, Leaf>();
        foreach (var (index, record) in records.Index())
        {
            Add(record, "", [], index);
        }
        return [.. leaves.Select(leaf => ColumnOf(leaf.Key, leaf.Value, item)).Where(column => column.Distinct > 0)];

        void Add(JsonNode? node, string path, string[] keys, int index)
        {
            if (node is JsonArray and [JsonObject first, ..])
            {
                Add(first, isStructured ? path : $"{path}[0]", keys, index);
            }
            else if (node is JsonObject parent)
            {
                foreach (var (key, value) in parent.Where(member => keys.Length < MostDepth && !(isStructured && IsAboutOthers(member.Key))))
                {
                    Add(value, isStructured && path != "" && IsPlain(key) ? $"{path}..{key}" : PathTo(path, key), [.. keys, key], index);
                }
            }
            else if (node is not null && keys.Length > 0
                && (leaves.ContainsKey(path) || (leaves.Count < MostColumns && leaves.TryAdd(path, new Leaf(keys, new JsonNode?[records.Count])))))
            {
                leaves[path].Nodes[index] = node;
            }
        }
    }

    public static string PathTo(string parent, string key) => IsPlain(key)
        ? (parent == "" ? key : $"{parent}.{key}")
        : $"{parent}['{string.Concat(key.Select(letter => letter is '\\' or '\'' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"))}']";

    private static bool IsAboutOthers(string key) =>
        key is "review" or "reviews" or "isRelatedTo" or "isSimilarTo" or "breadcrumb" or "potentialAction" or "bestRating" or "worstRating";

    private static bool IsPlain(string key) => key is [not (>= '0' and <= '9'), ..] && key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private static Column ColumnOf(string path, Leaf leaf, Snippet<JsonNode?> item)
    {
        var values = Array.ConvertAll(leaf.Nodes, node => node is JsonArray list ? string.Join(", ", list.OfType<JsonValue>()) : node?.ToString() ?? "");
        var words = leaf.Keys.SelectMany(Words.Of).ToList();
        if (Values.Mostly(values, value => Values.IsUrl(value.Split(", ")[0]) || Values.IsImageUrl(value))
            || (words is [.., "url" or "href" or "link"] && Values.Mostly(values, value => !value.Contains(' '))))
        {
            var isImage = Values.Mostly(values, Values.IsImageUrl)
                || words.Exists(word => word is "image" or "images" or "img" or "thumbnail" or "thumb" or "photo" or "picture" or "cover" or "avatar" or "logo");
            var isPlain = leaf.Nodes.All(node => node is not JsonArray) && values.All(value => value == "" || value.StartsWith("http", StringComparison.Ordinal));
            if (isImage || !values.Any(value => value.Contains("schema.org/", StringComparison.Ordinal)))
            {
                return new Column(isImage ? ColumnKind.Image : ColumnKind.Link, values, () => isPlain ? item.Text(path)
                    : item.Items(path).First().Resolved())
                { Appeal = 1.0 / leaf.Keys.Length };
            }
        }
        var isInternal = leaf.Keys[^1] is ['@' or '_', ..] or "cursor" or "position" || Values.Mostly(values, Values.IsCode)
            || (words is [_, .., "id"] or [.., "key" or "hash" or "uuid" or "guid"]);
        var isFlag = Values.Mostly(values, value => value is "true" or "false");
        var text = leaf.Nodes.Any(node => node is JsonArray) ? item.Items(path).Joined() : values.Any(Values.HasTags) ? item.Text(path).WithoutTags() : item.Text(path);
        return new Column(ColumnKind.Text, values.Any(Values.HasTags) ? Array.ConvertAll(values, value => value.ParseHtml().Text()) : values, () => text)
        {
            Label = LabelOf(leaf.Keys),
            Appeal = (words is [.., "sku" or "currency" or "availability"] ? 1.3 : isInternal ? 0.15 : isFlag ? 0.6 : 1) * Math.Pow(0.9, leaf.Keys.Length - 1),
            Typed = leaf.Nodes.All(node => node is null || node.GetValueKind() == JsonValueKind.Number) ? item.Number(path).Boxed() : null,
            StaysText = leaf.Nodes.Any(node => node is JsonArray),
        };
    }

    /// <summary>"author" for author.name, and "price" for offers.price.</summary>
    private static string LabelOf(string[] keys) =>
        keys.Where(key => key is not ("node" or "item" or "attributes" or "fields" or "data" or "offers" or "_source")).ToArray() switch
        {
            [] => keys[^1],
            [.., "ratingValue"] => "rating",
            [.., "priceCurrency"] => "currency",
            [var only] => only,
            [.., var owner, "name" or "title" or "value" or "text" or "amount" or "rendered"] => owner,
            [.., var owner, var last] => Words.Of(last).Length > 1 ? last : $"{owner} {last}",
        };

    private sealed record Leaf(string[] Keys, JsonNode?[] Nodes);
}
