using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Examples;

internal static class Example
{
    /// <summary>Runs one of the spiders in spiders/ with the real command.</summary>
    public static Task<CommandProcess> RunAsync(TempFolder folder, string spider, params string[] arguments) =>
        CommandProcess.RunAsync(folder, ["run", Repository.PathOf($"spiders/{spider}.csx"), .. arguments]);

    /// <summary>Some fields of each item, joined by bars. The rows are sorted, since pages finish in any order.</summary>
    public static string[] Rows(this IEnumerable<JsonNode> items, params string[] fields) =>
        [.. items.Select(item => string.Join('|', fields.Select(field => item[field]))).Order(StringComparer.Ordinal)];
}
