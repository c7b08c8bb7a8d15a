namespace ScriptCrawler.Selectors.Html;

internal enum TokenKind
{
    End,
    Text,
    StartTag,
    EndTag,
    Comment,
    Doctype,

    /// <summary>A CDATA section, which only SVG and MathML have.</summary>
    CData,
}
