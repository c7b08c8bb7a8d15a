namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>A story's title, and the element that shows it, if there is one.</summary>
internal sealed record Headline(string Text, int? Node);
