using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Writers;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>
/// An output in a built-in format. Items go straight to the target where the format allows it, and otherwise to a spool,
/// from which the file is written at the end. All work is done before a call returns, so a script may block on it.
/// </summary>
internal sealed class FileOutput(OutputTarget target, FormatWriter format, ILogger log) : IOutput
{
    private FileStream? device;
    private LineFile? deviceLines;
    private GrowingFile? growing;
    private Spool? spool;
    private IEnumerable<Item>? reordered;
    private bool checksFirstItems;
    private bool hasFailed;

    public OutputTarget Target => target;

    public bool IsFromJob { get; init; }

    public bool CanReorder => deviceLines is null;

    public void Reorder(IEnumerable<Item> items) => reordered = items;

    public void Open() => ReportingErrors(() =>
    {
        device = target.Prepare();
        if (device is not null)
        {
            deviceLines = format.IsPlainLines ? new LineFile(device) : null;
            spool = format.IsPlainLines ? null : Spool.InTemporaryFolder();
            return;
        }
        if (IsFromJob)
        {
            spool = Spool.Unlinked(target);
            return;
        }
        if (format.IsPlainLines && (target.Append || !target.HasContent))
        {
            growing = GrowingFile.Open(target, log);
            return;
        }
        format.CheckOldFile(target, []);
        checksFirstItems = format.DependsOnFields;
        spool = Spool.Beside(target, log);
    });

    public ValueTask WriteAsync(IReadOnlyList<Item> items)
    {
        ReportingErrors(() =>
        {
            deviceLines?.Add(items);
            growing?.Add(items);
            spool?.Add(items);
            if (checksFirstItems)
            {
                checksFirstItems = false;
                format.CheckOldFile(target, items);
            }
            format.CheckLimits(items);
        });
        return ValueTask.CompletedTask;
    }

    public async Task<string?> WithholdAsync(IEnumerable<Item>? stored)
    {
        if (device is not null)
        {
            await this.WriteAllAsync(stored ?? []);
            await FinishAsync();
            return null;
        }
        string? path = null;
        if (!hasFailed)
        {
            ReportingErrors(() => path = (stored ?? growing?.Added) is { } items ? Spool.KeepBeside(target, items, log) : spool!.Keep());
        }
        Close();
        return path;
    }

    public Task FinishAsync()
    {
        // After a failure, which has been reported, what there is must not take the place of the old file.
        if (!hasFailed)
        {
            ReportingErrors(Publish);
        }
        Close();
        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync()
    {
        Close();
        return ValueTask.CompletedTask;
    }

    private void Publish()
    {
        growing?.Keep(reordered);
        if (spool is null)
        {
            return;
        }
        if (device is null)
        {
            format.Publish(target, reordered ?? spool);
            return;
        }
        var buffered = new BufferedStream(device, 64 * 1024);
        format.Write(buffered, reordered ?? spool, openOld: null);
        buffered.Flush();
    }

    private void Close()
    {
        device?.Dispose();
        growing?.Dispose();
        spool?.Dispose();
        (device, deviceLines, growing, spool) = (null, null, null, null);
    }

    private void ReportingErrors(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is not CrawlStoppedException)
        {
            hasFailed = true;
            var kept = device is null && !IsFromJob ? spool?.KeepAfterFailure() ?? growing?.KeepAfterFailure() ?? "" : "";
            throw error is InvalidDataException ? target.CannotAppend(error.Message, kept) : DiskErrors.CannotWrite(target.Name, error, kept);
        }
    }
}
