namespace ScriptCrawler.Extraction.Paging;

/// <summary>How the page number in a link's URL compares with that of the page itself.</summary>
internal enum PageStep
{
    Unknown,
    Back,

    /// <summary>The number is higher by more than one.</summary>
    Jump,

    /// <summary>The URL may be that of the following page, but other things are numbered in the same way.</summary>
    Likely,
    Forward,
}
