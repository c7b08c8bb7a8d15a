using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>Fails the page, with <paramref name="message"/>, once more than <paramref name="limit"/> bytes have been read.</summary>
internal sealed class LimitedStream(Stream source, long limit, string message, bool ownsSource = true) : ForwardStream
{
    private long total;

    public void ResetCount() => total = 0;

    public override int Read(Span<byte> buffer)
    {
        var count = source.Read(buffer);
        total += count;
        return total <= limit ? count : throw new PageException("too large", message);
    }

    protected override void Dispose(bool disposing)
    {
        if (ownsSource)
        {
            source.Dispose();
        }
        base.Dispose(disposing);
    }
}
