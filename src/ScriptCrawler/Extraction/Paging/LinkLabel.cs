namespace ScriptCrawler.Extraction.Paging;

/// <summary>What the words or the arrow of a link say about where it leads.</summary>
internal enum LinkLabel
{
    None,

    /// <summary>Words that have nothing to do with paging, such as a headline.</summary>
    Other,

    /// <summary>A word or two that may mean "next" in a language that is not known.</summary>
    Unknown,
    Number,

    /// <summary>"»", which some pagers use for the next page and some for the last.</summary>
    DoubleArrow,
    Arrow,

    /// <summary>"More" or "Continue", which also end teasers.</summary>
    More,

    /// <summary>"Older posts", which some blogs count as next and some as previous.</summary>
    Older,
    Next,
    NextPage,

    /// <summary>The previous, first or last page, or the next of something else, such as a month or a photo.</summary>
    Elsewhere,
}
