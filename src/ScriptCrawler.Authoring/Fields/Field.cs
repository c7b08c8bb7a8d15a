using ScriptCrawler.Authoring.Code;

namespace ScriptCrawler.Authoring.Fields;

/// <summary>A field of the spider's items.</summary>
internal sealed record Field(string Name, Snippet<object?> Value);
