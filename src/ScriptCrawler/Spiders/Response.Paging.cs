using ScriptCrawler.Extraction.Paging;

namespace ScriptCrawler.Spiders;

// Where a list goes on.
public sealed partial class Response
{
    /// <summary>The absolute URL of a list's next page, or null on the last page.</summary>
    public string? NextPage()
    {
        TreeWasUsed = true;
        return NextPageFinder.Find(Document);
    }
}
