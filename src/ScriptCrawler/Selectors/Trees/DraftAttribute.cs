namespace ScriptCrawler.Selectors.Trees;

internal readonly record struct DraftAttribute(int Key, Slice Value);
