namespace ScriptCrawler.Items.Files;

/// <summary>A built-in format as scripts see it. It starts by itself if need be, and parallel callbacks may share it.</summary>
internal sealed class OutputExporter(FileOutput output) : IExporter
{
    private readonly Lock gate = new();
    private bool isStarted;
    private bool isFinished;

    public Task StartAsync()
    {
        lock (gate)
        {
            if (isFinished)
            {
                throw new InvalidOperationException($"The exporter for {output.Target.Name} has finished. Create another to write more.");
            }
            if (!isStarted)
            {
                output.Open();
                isStarted = true;
            }
            return Task.CompletedTask;
        }
    }

    public Task WriteAsync(object item)
    {
        var frozen = Item.From(item);
        lock (gate)
        {
            StartAsync();
            return output.WriteAsync([frozen]).AsTask();
        }
    }

    /// <summary>Closes the file and leaves it as it was before the exporter started.</summary>
    public ValueTask DiscardAsync() => output.DisposeAsync();

    public Task FinishAsync()
    {
        lock (gate)
        {
            if (isFinished)
            {
                return Task.CompletedTask;
            }
            StartAsync();
            isFinished = true;
            return output.FinishAsync();
        }
    }
}
