namespace ScriptCrawler.Selectors.Trees;

internal enum NodeKind
{
    Document,
    Element,
    Attribute,
    Text,
    Comment,
    ProcessingInstruction,

    /// <summary>An xmlns declaration in XML: stored and written like an attribute, but not one to a selector.</summary>
    Namespace,
}
