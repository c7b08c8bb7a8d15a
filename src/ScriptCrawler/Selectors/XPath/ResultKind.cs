namespace ScriptCrawler.Selectors.XPath;

/// <summary>What an expression gives, as far as the parser can tell.</summary>
internal enum ResultKind
{
    Nodes,
    Text,
    Number,
    Boolean,

    /// <summary><see cref="MatchElements"/>, which are not nodes of the page.</summary>
    Matches,

    /// <summary>A text, number or boolean, known only when the query runs.</summary>
    Variable,
}
