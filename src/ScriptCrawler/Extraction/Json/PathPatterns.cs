using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Path;
using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Extraction.Json;

/// <summary>JSONPath's match() and search(), under the time limit of all patterns. JsonPath.Net's own have none.</summary>
internal static class PathPatterns
{
    /// <summary>Functions are registered for the whole process, so ours have names of their own.</summary>
    public const string Prefix = "scriptcrawler_";

    public static void Register()
    {
        FunctionRepository.RegisterLogicalFunction<Match>();
        FunctionRepository.RegisterLogicalFunction<Search>();
    }

    private static bool IsMatch(JsonNode? value, JsonNode? pattern, string before, string after)
    {
        if (value?.GetValueKind() != JsonValueKind.String || pattern?.GetValueKind() != JsonValueKind.String)
        {
            return false;
        }

        var regex = Patterns.Get(before + pattern + after);
        return Patterns.Limited(regex, () => regex.IsMatch(value.ToString()));
    }

#pragma warning disable CA1822 // JsonPath.Net looks for an instance method.
    private sealed class Match : LogicalFunctionDefinition
    {
        public override string Name => Prefix + "match";

        public bool Evaluate(JsonNode? value, JsonNode? pattern) => IsMatch(value, pattern, "^(?:", @")\z");
    }

    private sealed class Search : LogicalFunctionDefinition
    {
        public override string Name => Prefix + "search";

        public bool Evaluate(JsonNode? value, JsonNode? pattern) => IsMatch(value, pattern, "", "");
    }
#pragma warning restore CA1822
}
