namespace ScriptCrawler.Selectors.Trees;

/// <summary>The groups that the HTML standard puts elements in.</summary>
[Flags]
internal enum TagTraits
{
    None = 0,
    Special = 1 << 0,
    Void = 1 << 1,
    Formatting = 1 << 2,
    ImpliedEnd = 1 << 3,
    Heading = 1 << 4,

    /// <summary>A plain container, such as div: its start closes an open paragraph, and its end closes all inside it.</summary>
    Container = 1 << 5,

    /// <summary>Shown apart from the text around it.</summary>
    Block = 1 << 6,

    RawText = 1 << 7,
    EscapableText = 1 << 8,

    /// <summary>Read by the rules for the head, wherever it stands.</summary>
    HeadContent = 1 << 9,

    /// <summary>Its start tag ends SVG or MathML.</summary>
    LeavesForeign = 1 << 10,

    /// <summary>A caption, column, section, row or cell.</summary>
    TablePart = 1 << 11,

    TableSection = 1 << 12,
    Cell = 1 << 13,

    /// <summary>Holds table parts only, so other content goes before the table.</summary>
    Fosters = 1 << 14,

    Scope = 1 << 15,
    ListScope = 1 << 16,
    ButtonScope = 1 << 17,
    TableScope = 1 << 18,

    Foreign = 1 << 19,

    /// <summary>An SVG or MathML element whose content is HTML.</summary>
    HoldsHtml = 1 << 20,

    /// <summary>A MathML element whose content is text or HTML.</summary>
    HoldsMathText = 1 << 21,
}
