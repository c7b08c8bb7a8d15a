using ScriptCrawler.Items;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Jobs;

internal static class JobExport
{
    /// <summary>Files for items that are safe elsewhere. None may be the job's own.</summary>
    public static List<OutputFile> FilesFor(JobLocation? job, IEnumerable<string> paths) =>
    [
        .. paths.Select(path => job?.Owns(path) == true
            ? throw new UsageException($"{path} is the job's own file. Name another for the items.")
            : new OutputFile(path, Append: false) { IsFromJob = true }),
    ];
}
