namespace ScriptCrawler.Selectors.XPath;

internal enum Axis
{
    Self,
    Attribute,
    Child,
    Descendant,
    DescendantOrSelf,

    // From here on, an axis leaves the node that it starts from.
    Namespace,
    Parent,
    Ancestor,
    AncestorOrSelf,

    // From here on, an axis can be as long as the page.
    FollowingSibling,
    PrecedingSibling,
    Following,
    Preceding,
}
