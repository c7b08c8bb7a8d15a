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
    private BufferedStream? device;
    private GrowingFile? growing;
    private Spool? spool;
    private IEnumerable<Item>? reordered;
    private bool checksFirstItems;
    private bool hasFailed;

    public OutputTarget Target => target;

    public bool IsFromJob { get; init; }

    public bool CanReorder => device is null || !format.IsPlainLines;

    public void Reorder(IEnumerable<Item> items) => reordered = items;

    public void Open() => ReportingErrors(() =>
    {
        if (target.Prepare() is { } stream)
        {
            device = new BufferedStream(stream, 64 * 1024);
            spool = format.IsPlainLines ? null : Spool.InTemporaryFolder();
            return;
        }
        var grows = !IsFromJob && format.IsPlainLines && (target.Append || !target.HasContent);
        if (!grows && !format.IsShared)
        {
            target.RejectInUse();
        }
        OfficeLocks.WarnIfOpen(target, log);
        if (IsFromJob)
        {
            spool = Spool.Unlinked(target);
            return;
        }
        if (grows)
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
            if (!CanReorder)
            {
                WriteToDevice(items);
            }
            growing?.Add(items);
            spool?.Add(items);
            if (checksFirstItems)
            {
                checksFirstItems = false;
                CheckOldFile(items);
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

    private void CheckOldFile(IReadOnlyList<Item> items)
    {
        try
        {
            format.CheckOldFile(target, items);
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            // It may be closed by the end of the crawl, and is checked again then.
        }
    }

    private void Publish()
    {
        growing?.Keep(reordered);
        if (spool is null)
        {
            return;
        }
        var items = reordered ?? spool;
        if (device is not null)
        {
            WriteToDevice(items);
            return;
        }
        try
        {
            format.Publish(target, items);
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            var substitute = target.Substitute();
            format.Publish(substitute, items);
            throw target.WrittenElsewhere(substitute, error);
        }
    }

    private void WriteToDevice(IEnumerable<Item> items)
    {
        format.Write(device!, items, openOld: null);
        device!.Flush();
    }

    private void Close()
    {
        // Disposing the buffer would try a failed write again.
        device?.UnderlyingStream.Dispose();
        growing?.Dispose();
        spool?.Dispose();
        (device, growing, spool) = (null, null, null);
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
