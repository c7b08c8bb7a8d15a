namespace ScriptCrawler.Extraction.Json;

internal enum ScriptTokenKind
{
    /// <summary>Before the first token, or after the last.</summary>
    None,

    /// <summary>An identifier or a keyword, such as true.</summary>
    Name,

    Punctuator,

    /// <summary>Also a template with nothing to fill in.</summary>
    String,

    Number,

    /// <summary>A regular expression, or a part of a template.</summary>
    Other,

    /// <summary>A character at which the script has a syntax error.</summary>
    Invalid,
}
