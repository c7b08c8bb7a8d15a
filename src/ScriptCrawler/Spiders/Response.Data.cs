using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Extraction.Structured;

namespace ScriptCrawler.Spiders;

// The data that a page holds for machines.
public sealed partial class Response
{
    /// <summary>
    /// The JSON script with this id, or the JavaScript literal or <c>JSON.parse("…")</c> given to this variable or property;
    /// null if there is none. Nothing is executed.
    /// </summary>
    public JsonNode? ScriptData(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return ScriptDataReader.Find(Root.Now().Tree, name);
    }

    /// <summary>Every JSON-LD object on the page.</summary>
    public IReadOnlyList<JsonNode> JsonLd() => JsonLdReader.Read(Document.Tree);

    /// <summary>The page's Open Graph properties.</summary>
    public IReadOnlyDictionary<string, string> OpenGraph() => OpenGraphReader.Read(Document.Tree);
}
