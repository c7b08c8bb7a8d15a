using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Jobs;

internal static class JobExport
{
    private const int BytesAtOnce = 64 * 1024;

    public static List<OutputFile> FilesFor(JobLocation job, IEnumerable<string> paths) =>
    [
        .. paths.Select(path => job.Owns(path)
            ? throw new UsageException($"{path} is the job's own file. Name another for the items.")
            : new OutputFile(path, Append: false) { IsFromJob = true }),
    ];

    /// <returns>How many items there were.</returns>
    public static async Task<long> WriteAsync(IJobReader job, IItemSink sink, CancellationToken enough = default)
    {
        var (batch, bytes, count) = (new List<Item>(), 0L, 0L);
        foreach (var item in job.ReadItems().TakeWhile(_ => !enough.IsCancellationRequested))
        {
            batch.Add(item);
            (bytes, count) = (bytes + item.Utf8.Length, count + 1);
            if (bytes >= BytesAtOnce)
            {
                await sink.WriteAsync(batch);
                (batch, bytes) = ([], 0);
            }
        }
        await sink.WriteAsync(batch);
        return count;
    }
}
