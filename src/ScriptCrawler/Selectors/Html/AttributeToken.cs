using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>Where an attribute's name and value lie in the page's bytes.</summary>
internal readonly record struct AttributeToken(Slice Name, Slice Value);
