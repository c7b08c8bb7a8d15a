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

    Task FinishAsync();
}
