namespace ScriptCrawler.Items;

internal static class ItemBatches
{
    private const int BytesAtOnce = 64 * 1024;

    /// <summary>Writes any number of items in flat memory.</summary>
    /// <returns>How many there were.</returns>
    public static async Task<long> WriteAllAsync(this IItemSink sink, IEnumerable<Item> items)
    {
        var (batch, bytes, count) = (new List<Item>(), 0L, 0L);
        foreach (var item in items)
        {
            batch.Add(item);
            (bytes, count) = (bytes + item.Utf8.Length, count + 1);
            if (bytes >= BytesAtOnce)
            {
                await sink.WriteAsync(batch);
                (batch, bytes) = ([], 0);
            }
        }
        await sink.WriteAsync(batch);
        return count;
    }
}
