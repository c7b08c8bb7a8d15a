namespace ScriptCrawler.Items.Files;

/// <summary>One output file. Making one touches nothing; disposing one that has not finished abandons it.</summary>
internal interface IOutput : IItemSink, IAsyncDisposable
{
    OutputTarget Target { get; }

    /// <summary>False if what has been written cannot be taken back, as from a pipe or a script's own exporter.</summary>
    bool CanReorder => false;

    void Open();

    /// <summary>Gives the items that have been written again, in the order in which the finished file is to hold them.</summary>
    void Reorder(IEnumerable<Item> items) => throw new NotSupportedException();

    /// <summary>Says, before the first item, that <see cref="WithholdAsync"/> may be called.</summary>
    void PrepareToWithhold()
    {
    }

    /// <summary>In place of finishing: leaves the old file as it is, and keeps the items beside it.</summary>
    /// <param name="stored">The items, if none of them has been written here.</param>
    /// <returns>The file that has them; null if there are none, or if the target is a device, which gets them as always.</returns>
    Task<string?> WithholdAsync(IEnumerable<Item>? stored);

    Task FinishAsync();
}
