namespace ScriptCrawler.Items.Files;

/// <summary>One output file. Making one touches nothing; disposing one that has not finished abandons it.</summary>
internal interface IOutput : IItemSink, IAsyncDisposable
{
    OutputTarget Target { get; }

    void Open();

    Task FinishAsync();
}
