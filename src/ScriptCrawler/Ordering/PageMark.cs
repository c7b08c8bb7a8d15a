namespace ScriptCrawler.Ordering;

/// <summary>Says that a page's list is not all that the page has. It stands at the list's end in place of a link, so jobs store these numbers.</summary>
internal enum PageMark : long
{
    /// <summary>The script threw, or more of the feed is to come. A later list of the same page takes this back.</summary>
    Unfinished = 2,

    /// <summary>A limit, such as MaxDepth or a sitemap's <c>since</c>, has left out some links.</summary>
    LinksLeftOut = 4,

    /// <summary>The server says that there is no such page.</summary>
    NotFound = 6,
}
