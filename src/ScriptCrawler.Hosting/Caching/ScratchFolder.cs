using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Caching;

/// <summary>A private temporary folder, made when it is first needed.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly Lazy<DirectoryInfo> folder = new(() => Directory.CreateTempSubdirectory("scriptcrawl-"));

    public string NewPath() => Writing(() => Path.Combine(folder.Value.FullName, Guid.NewGuid().ToString("N")));

    public string CopyIn(string file) => Writing(() => new FileInfo(file).CopyTo(NewPath()).FullName);

    public void Dispose()
    {
        if (folder.IsValueCreated && Directory.Exists(folder.Value.FullName))
        {
            DiskErrors.Tidy(() => SharedFiles.Retry(() => folder.Value.Delete(recursive: true)));
        }
    }

    private static string Writing(Func<string> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new CrawlStoppedException($"Cannot keep a download in {Path.GetTempPath()}: {error.Message} Make room there, or set TMPDIR.", error);
        }
    }
}
