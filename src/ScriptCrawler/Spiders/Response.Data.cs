using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Structured;

namespace ScriptCrawler.Spiders;

// The data that a page holds for machines.
public sealed partial class Response
{
    /// <summary>Every JSON-LD object on the page.</summary>
    public IReadOnlyList<JsonNode> JsonLd() => JsonLdReader.Read(Document.Tree);

    /// <summary>The page's Open Graph properties.</summary>
    public IReadOnlyDictionary<string, string> OpenGraph() => OpenGraphReader.Read(Document.Tree);
}
