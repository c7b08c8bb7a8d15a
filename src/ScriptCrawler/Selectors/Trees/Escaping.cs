namespace ScriptCrawler.Selectors.Trees;

/// <summary>How the bytes of a value turn into its text.</summary>
internal enum Escaping
{
    /// <summary>Ordinary text: character references are decoded and NUL is dropped.</summary>
    Data,

    /// <summary>In a title, a textarea, SVG or MathML: as ordinary text, but NUL becomes U+FFFD.</summary>
    Escapable,

    /// <summary>In a script, a style or a comment: an ampersand is only an ampersand.</summary>
    Raw,

    /// <summary>As <see cref="Escapable"/>, but "&amp;copy=1" holds no reference.</summary>
    Attribute,
}
