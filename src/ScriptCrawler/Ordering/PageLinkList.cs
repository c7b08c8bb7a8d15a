using System.Buffers.Binary;
using ScriptCrawler.Web;

namespace ScriptCrawler.Ordering;

/// <summary>A page and the pages that it leads to, in order. Each is known by a key, of which the lowest bit is not used.</summary>
/// <param name="Targets">Eight bytes for each link, as jobs store them: its key, with the lowest bit set if it continues a series.</param>
internal sealed record PageLinkList(long Page, byte[] Targets)
{
    /// <summary>The page that leads to the start requests.</summary>
    public const long Root = 0;

    public int Count => Targets.Length / sizeof(long);

    public (long Page, bool ContinuesSeries) this[int place] =>
        BinaryPrimitives.ReadInt64LittleEndian(Targets.AsSpan(place * sizeof(long))) is var target ? (target & ~1, (target & 1) != 0) : default;

    public static PageLinkList Of(long page, IReadOnlyList<(long Key, WebUrl Url)> links)
    {
        var targets = new byte[links.Count * sizeof(long)];
        for (var place = 0; place < links.Count; place++)
        {
            var continuesSeries = place > 0 && DifferOnlyInNumbers(links[place - 1].Url.WholeHref, links[place].Url.WholeHref);
            BinaryPrimitives.WriteInt64LittleEndian(targets.AsSpan(place * sizeof(long)), (links[place].Key & ~1) | (continuesSeries ? 1L : 0));
        }
        return new PageLinkList(page & ~1, targets);
    }

    public PageLinkList With(PageMark mark) => this with { Targets = [.. Targets, (byte)mark, 0, 0, 0, 0, 0, 0, 0] };

    private static bool DifferOnlyInNumbers(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        const string Digits = "0123456789";
        while (!one.IsEmpty && !other.IsEmpty)
        {
            var areNumbers = char.IsAsciiDigit(one[0]) && char.IsAsciiDigit(other[0]);
            if (!areNumbers && one[0] != other[0])
            {
                return false;
            }
            one = areNumbers ? one.TrimStart(Digits) : one[1..];
            other = areNumbers ? other.TrimStart(Digits) : other[1..];
        }
        return one.IsEmpty && other.IsEmpty;
    }
}
