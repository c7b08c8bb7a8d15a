using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>
/// An output written by the exporter of a script or plugin. The exporter is made only when there is something to
/// write, so a run that gets nowhere leaves the old file alone.
/// </summary>
internal sealed class CustomOutput(OutputTarget target, Func<string, IExporter> create) : IOutput
{
    private FileStream? device;
    private IExporter? exporter;
    private bool hasFailed;

    public OutputTarget Target => target;

    public void Open()
    {
        if (target.Append && target.HasContent)
        {
            throw target.CannotAppend("only the built-in formats can be added to");
        }
        try
        {
            device = target.Prepare();
            if (!File.Exists(target.FullPath))
            {
                File.Create(target.FullPath, bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
            }
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw DiskErrors.CannotWrite(target.Name, error);
        }
    }

    public async ValueTask WriteAsync(IReadOnlyList<Item> items) => await UseAsync(async started =>
    {
        foreach (var item in items)
        {
            await started.WriteAsync(item);
        }
    });

    public Task FinishAsync() => hasFailed ? Task.CompletedTask : UseAsync(started => started.FinishAsync());

    public async ValueTask DisposeAsync()
    {
        device?.Dispose();
        var used = exporter;
        exporter = null;
        if (used is IAsyncDisposable disposable)
        {
            await disposable.DisposeAsync();
        }
        else
        {
            (used as IDisposable)?.Dispose();
        }
    }

    private async Task UseAsync(Func<IExporter, Task> step)
    {
        try
        {
            if (exporter is null)
            {
                exporter = create(target.Name);
                await exporter.StartAsync();
            }
            await step(exporter);
        }
        catch (Exception error)
        {
            hasFailed = true;
            throw error as CrawlStoppedException ?? DiskErrors.CannotWrite(target.Name, error);
        }
    }
}
