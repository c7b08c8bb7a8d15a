using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Items.Files;

/// <summary>Outside Windows, a spreadsheet program may not lock the file that it has open, but puts a marker beside it.</summary>
internal static class OfficeLocks
{
    /// <summary>Only a warning, since a program that has crashed leaves its marker behind.</summary>
    public static void WarnIfOpen(OutputTarget target, ILogger log)
    {
        var (folder, name) = (Path.GetDirectoryName(target.FullPath)!, Path.GetFileName(target.FullPath));
        var program = File.Exists(Path.Combine(folder, $"~${name}")) ? "Excel"
            : File.Exists(Path.Combine(folder, $".~lock.{name}#")) ? "LibreOffice"
            : null;
        if (program is not null && target.HasContent)
        {
            log.LogWarning(
                "{Name} seems to be open in {Program}. Close it now: saving it there after the run would overwrite the new items.",
                target.Name, program);
        }
    }
}
