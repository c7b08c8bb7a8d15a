using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Spiders;

public sealed partial class Spider
{
    private const int UnreadableBlocksShown = 5;

    private int unreadableBlocks;

    /// <summary>A site's template may break the block on every page, so after the first few only each hundredth is logged.</summary>
    internal void WarnOfUnreadableJsonLd(string url, string cause)
    {
        var count = Interlocked.Increment(ref unreadableBlocks);
        if (count <= UnreadableBlocksShown || count % 100 == 0)
        {
            var tally = count < UnreadableBlocksShown ? "" : $" That makes {count} such blocks; only each hundredth is reported from now on.";
            Log.LogWarning("{Url}: {Cause}{Tally}", url, cause, tally);
        }
    }
}
