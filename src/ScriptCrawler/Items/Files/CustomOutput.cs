using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>
/// An output written by the exporter of a script or plugin. The exporter writes the path itself, so it is made only when
/// there is something to write, and a copy of the old file is kept until it has finished.
/// </summary>
internal sealed class CustomOutput(OutputTarget target, Func<string, IExporter> create, ILogger log) : IOutput
{
    private FileStream? device;
    private IExporter? exporter;
    private Spool? spool;
    private string? backup;
    private bool isNewFile;
    private bool isFinished;
    private bool hasFailed;

    public OutputTarget Target => target;

    public void Open()
    {
        if (target.Append && target.HasContent)
        {
            throw target.CannotAppend("only the built-in formats can be added to");
        }
        device = DiskErrors.Writing(target.Name, target.PrepareForAnother);
    }

    public void PrepareToWithhold() => spool = device is null ? DiskErrors.Writing(target.Name, () => Spool.Beside(target, log)) : null;

    public async Task<string?> WithholdAsync(IEnumerable<Item>? stored)
    {
        var path = stored is null || device is not null ? spool?.Keep() : DiskErrors.Writing(target.Name, () => Spool.KeepBeside(target, stored, log));
        await DisposeAsync();
        return path;
    }

    public async ValueTask WriteAsync(IReadOnlyList<Item> items) => await UseAsync(async started =>
    {
        spool?.Add(items);
        foreach (var item in items)
        {
            await started.WriteAsync(item);
        }
    });

    public Task FinishAsync() => hasFailed ? Task.CompletedTask : UseAsync(async started =>
    {
        await started.FinishAsync();
        isFinished = true;
    });

    public async ValueTask DisposeAsync()
    {
        device?.Dispose();
        spool?.Dispose();
        var used = exporter;
        (exporter, spool) = (null, null);
        try
        {
            if (used is IAsyncDisposable disposable)
            {
                await disposable.DisposeAsync();
            }
            else
            {
                (used as IDisposable)?.Dispose();
            }
        }
        finally
        {
            DiskErrors.Tidy(KeepOrRestore);
            (backup, isNewFile) = (null, false);
        }
    }

    private void BackUp()
    {
        isNewFile = !File.Exists(target.FullPath);
        if (device is null && !isNewFile)
        {
            var path = $"{target.FullPath}.old-{Guid.NewGuid().ToString()[..8]}";
            File.Copy(target.FullPath, path);
            backup = path;
        }
    }

    private void KeepOrRestore()
    {
        if (backup is not null && isFinished)
        {
            File.Delete(backup);
        }
        else if (backup is not null)
        {
            if (hasFailed && target.HasContent)
            {
                File.Move(target.FullPath, target.FullPath + ".partial", overwrite: true);
            }
            File.Move(backup, target.FullPath, overwrite: true);
        }
        else if (isNewFile && !isFinished && !hasFailed)
        {
            File.Delete(target.FullPath);
        }
    }

    private async Task UseAsync(Func<IExporter, Task> step)
    {
        try
        {
            if (exporter is null)
            {
                BackUp();
                exporter = create(target.Name);
                await exporter.StartAsync();
            }
            await step(exporter);
        }
        catch (Exception error)
        {
            hasFailed = true;
            var kept = backup is null ? "" : $" The old file is kept, and what the exporter left is in {target.Name}.partial.";
            throw error as CrawlStoppedException ?? DiskErrors.CannotWrite(target.Name, error, kept);
        }
    }
}
