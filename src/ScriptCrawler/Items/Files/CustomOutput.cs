using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>
/// An output written by the exporter of a script or plugin. The exporter writes the path itself, so it is made only when
/// there is something to write, and a copy of the old file is kept until it has finished. If another program opens the file
/// meanwhile, a second exporter writes the items to another.
/// </summary>
internal sealed class CustomOutput(OutputTarget target, Func<string, IExporter> create, ILogger log) : IOutput
{
    private Stream? device;
    private IExporter? exporter;
    private Spool? spool;
    private string? backup;
    private bool isNewFile;
    private bool isFinished;
    private bool hasFailed;
    private DateTime oldWriteTime;
    private Exception? inUse;

    public OutputTarget Target => target;

    private bool IsSubstitute { get; init; }

    public void Open()
    {
        if (target.Append && target.HasContent)
        {
            throw target.CannotAppend("only the built-in formats can be added to");
        }
        device = DiskErrors.Writing(target.Name, target.PrepareForAnother);
        spool = device is null && !IsSubstitute ? DiskErrors.Writing(target.Name, () => Spool.Unlinked(target)) : null;
    }

    public void PrepareToWithhold()
    {
        spool?.Dispose();
        spool = device is null ? DiskErrors.Writing(target.Name, () => Spool.Beside(target, log)) : null;
    }

    public async Task<string?> WithholdAsync(IEnumerable<Item>? stored)
    {
        var (path, isFile) = (spool?.Keep(), device is null);
        await DisposeAsync();
        return stored is not null && isFile ? DiskErrors.Writing(target.Name, () => Spool.KeepBeside(target, stored, log)) : path;
    }

    public async ValueTask WriteAsync(IReadOnlyList<Item> items)
    {
        DiskErrors.Writing(target.Name, () => spool?.Add(items));
        await UseAsync(async started =>
        {
            foreach (var item in items)
            {
                await started.WriteAsync(item);
            }
        });
    }

    public async Task FinishAsync()
    {
        await UseAsync(async started =>
        {
            await started.FinishAsync();
            isFinished = true;
        });
        if (inUse is not null)
        {
            throw target.WrittenElsewhere(await WriteSubstituteAsync(), inUse);
        }
    }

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

    private async Task<OutputTarget> WriteSubstituteAsync()
    {
        try
        {
            await using var substitute = new CustomOutput(target.Substitute(), create, log) { IsSubstitute = true };
            substitute.Open();
            await substitute.WriteAllAsync(spool!);
            await substitute.FinishAsync();
            return substitute.Target;
        }
        catch (CrawlStoppedException error)
        {
            var kept = DiskErrors.Writing(target.Name, () => Spool.KeepBeside(target, spool!, log));
            throw DiskErrors.CannotWrite(target.Name, inUse!, $" {error.Message}{(kept is null ? "" : $" The items are kept in {kept}.")}");
        }
    }

    private void BackUp()
    {
        isNewFile = !File.Exists(target.FullPath);
        if (device is null && !isNewFile)
        {
            var path = $"{target.FullPath}.old-{Guid.NewGuid().ToString()[..8]}";
            File.Copy(target.FullPath, path);
            (backup, oldWriteTime) = (path, File.GetLastWriteTimeUtc(target.FullPath));
        }
    }

    private void KeepOrRestore()
    {
        if (backup is not null && (isFinished || (inUse is not null && File.GetLastWriteTimeUtc(target.FullPath) == oldWriteTime)))
        {
            File.Delete(backup);
        }
        else if (backup is not null)
        {
            if (hasFailed && target.HasContent)
            {
                File.Move(target.FullPath, target.FullPath + ".partial", overwrite: true);
            }
            SharedFiles.Replace(backup, target.FullPath);
        }
        else if (isNewFile && !isFinished && !hasFailed && inUse is null)
        {
            File.Delete(target.FullPath);
        }
    }

    private async Task UseAsync(Func<IExporter, Task> step)
    {
        if (hasFailed || inUse is not null)
        {
            return;
        }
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
        catch (Exception error) when (spool is not null && SharedFiles.IsInUse(error) && File.Exists(target.FullPath))
        {
            inUse = error;
        }
        catch (Exception error)
        {
            hasFailed = true;
            var kept = backup is null ? "" : $" The old file is kept, and what the exporter left is in {target.Name}.partial.";
            throw error as CrawlStoppedException ?? DiskErrors.CannotWrite(target.Name, error, kept);
        }
    }
}
