using System.Text.Json.Nodes;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Extraction.Structured;

namespace ScriptCrawler.Spiders;

// The data that a page holds for machines.
public sealed partial class Response
{
    private HashSet<string>? jsonLdWarnings;

    /// <summary>
    /// The JSON script with this id, or the JavaScript literal or <c>JSON.parse("…")</c> given to this variable or property;
    /// null if there is none. Nothing is executed.
    /// </summary>
    public JsonNode? ScriptData(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return ScriptDataReader.Find(Root.Now().Tree, name);
    }

    /// <summary>The things that the page describes in JSON-LD, microdata or RDFa Lite, all in JSON-LD's shape.</summary>
    public IReadOnlyList<JsonNode> Structured() => ReadStructured(null);

    /// <summary>
    /// The things of a type such as "Product", nested ones too. The one that the page is about comes first. "Article", "Event",
    /// "LocalBusiness" and "Organization" also find their common subtypes, such as "NewsArticle".
    /// </summary>
    public IReadOnlyList<JsonNode> Structured(string type)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(type);
        return ReadStructured(type);
    }

    /// <summary>Every JSON-LD object on the page.</summary>
    public IReadOnlyList<JsonNode> JsonLd() => JsonLdReader.Read(Document.Tree, WarnOfJsonLd);

    /// <summary>The page's Open Graph properties.</summary>
    public IReadOnlyDictionary<string, string> OpenGraph() => OpenGraphReader.Read(Document.Tree);

    private List<JsonNode> ReadStructured(string? type)
    {
        TreeWasUsed = true;
        return StructuredData.Read(Document, type, WarnOfJsonLd);
    }

    private void WarnOfJsonLd(string cause)
    {
        if ((jsonLdWarnings ??= []).Add(cause))
        {
            spider.WarnOfUnreadableJsonLd(Target.Display, cause);
        }
    }
}
