using System.Buffers.Binary;
using System.Text;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>Lays pages out as the arrays that the procedure commit_pages takes, in its order.</summary>
internal static class PageBatch
{
    public static object[] Columns(List<PageRecord> pages, List<CookieRow> cookies)
    {
        var links = Numbered(pages, page => page.Candidates);
        var items = Numbered(pages, page => page.Items);
        var orders = Numbered(pages, page => page.Order);
        var counts = Numbered(pages, page => page.Counts.All);
        return
        [
            Column(pages, page => page.Claim?.Id),
            Column(pages, page => (page.Claim?.Permit as LeasedPermit)?.Lease),
            Column(pages, page => page.State),
            Column(pages, page => page.Delay),
            Column(pages, page => page.Request is { } request ? LeasedPermit.IdOf(request.Url.HostKey) : (long?)null),
            Column(pages, page => page.Request?.Rank),
            Column(pages, page => page.Replacement is { } request ? RequestCodec.Encode(request) : null),
            Column(pages, page => page.Provisional),
            Column(pages, page => Utf8(page.Reason)),
            Column(pages, page => Utf8(page.Message)),
            Column(pages, page => page.ReplacesEarlierItems),
            Column(pages, page => page.Duplicates),
            Column(links, link => link.Page),
            Column(links, link => UuidOf(link.Value.Key)),
            Column(links, link => link.Value.DeliveryKey is { } key ? UuidOf(key) : (Guid?)null),
            Column(links, link => link.Value.Request?.IsAlwaysDelivered),
            Column(links, link => link.Value.Request is { } request ? LeasedPermit.IdOf(request.Url.HostKey) : (long?)null),
            Column(links, link => link.Value.Request?.Rank),
            Column(links, link => link.Value.Request is { } request ? RequestCodec.Encode(request) : null),
            Column(items, item => item.Page),
            Column(items, item => pages[item.Page - 1].ItemOwner),
            Column(items, item => pages[item.Page - 1].ItemPage),
            Column(items, item => item.Value.Utf8),
            Column(orders, order => order.Page),
            Column(orders, order => order.Value.Page),
            Column(orders, order => order.Value.Targets),
            Column(counts, count => count.Page),
            Column(counts, count => count.Value.Key.Group),
            Column(counts, count => Utf8(count.Value.Key.Name)),
            Column(counts, count => count.Value.Value),
            Column(cookies, cookie => cookie.Key),
            Column(cookies, cookie => cookie.Data),
        ];
    }

    public static TValue[] Column<TRow, TValue>(List<TRow> rows, Func<TRow, TValue> valueOf) => [.. rows.Select(valueOf)];

    /// <summary>Each value with its page's place, counted from 1 as in SQL.</summary>
    private static List<(int Page, T Value)> Numbered<T>(List<PageRecord> pages, Func<PageRecord, IEnumerable<T>> valuesOf) =>
        [.. pages.SelectMany((page, index) => valuesOf(page).Select(value => (index + 1, value)))];

    private static byte[]? Utf8(string? text) => text is null ? null : Encoding.UTF8.GetBytes(text);

    public static Guid UuidOf(Fingerprint fingerprint)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128BigEndian(bytes, new UInt128(fingerprint.High, fingerprint.Low));
        return new Guid(bytes, bigEndian: true);
    }
}
