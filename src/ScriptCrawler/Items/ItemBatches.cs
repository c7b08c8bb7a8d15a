namespace ScriptCrawler.Items;

internal static class ItemBatches
{
    private const int BytesAtOnce = 64 * 1024;

    /// <summary>Writes any number of items in flat memory.</summary>
    /// <returns>How many there were.</returns>
    public static async Task<long> WriteAllAsync(this IItemSink sink, IEnumerable<Item> items)
    {
        var count = 0L;
        foreach (var batch in items.InBatches())
        {
            await sink.WriteAsync(batch);
            count += batch.Count;
        }
        return count;
    }

    public static IEnumerable<List<Item>> InBatches(this IEnumerable<Item> items)
    {
        var (batch, bytes) = (new List<Item>(), 0L);
        foreach (var item in items)
        {
            batch.Add(item);
            if ((bytes += item.Utf8.Length) >= BytesAtOnce)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }
        }
        yield return batch;
    }
}
