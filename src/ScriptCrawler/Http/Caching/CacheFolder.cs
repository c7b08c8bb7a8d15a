using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Caching;

/// <summary>The cache on disk: one file an entry, written under another name and then renamed, so that no entry is ever partly written.</summary>
internal sealed class CacheFolder
{
    private readonly HttpOptions options;
    private readonly ILogger log;
    private readonly string root;

    public CacheFolder(HttpOptions options, ILogger log)
    {
        (this.options, this.log) = (options, log);
        if (options.Offline && !Directory.Exists(options.Cache))
        {
            throw new UsageException($"Offline replays the cache in \"{options.Cache}\", but there is no such folder. Run once without Offline to fill it.");
        }
        try
        {
            root = Directory.CreateDirectory(options.Cache!).FullName;
        }
        catch (Exception error) when (DiskFiles.IsFailure(error) || error is ArgumentException)
        {
            throw new UsageException($"The Cache folder \"{options.Cache}\" cannot be made: {error.Message} Choose another.", error);
        }
    }

    /// <summary>Null if the entry is missing or damaged.</summary>
    public async Task<CacheEntry?> ReadAsync(Fingerprint key, DownloadRequest request, CancellationToken cancellation)
    {
        var path = PathOf(key);
        if (!File.Exists(path))
        {
            return null;
        }
        try
        {
            await using var file = SharedFiles.OpenRead(path);
            return await CacheFormat.ReadAsync(file, request, options, cancellation);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            return null;
        }
    }

    public void Write(Fingerprint key, CacheEntry entry)
    {
        var path = PathOf(key);
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var file = DiskFiles.Create(temporary, isPrivate: true))
            {
                CacheFormat.Write(file, entry);
            }
            SharedFiles.Replace(temporary, path);
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            DiskFiles.TryDelete(temporary);
            log.LogWarning("The cache keeps its old copy of {Url}, since another program has {Path} open.",
                entry.Response.Target.Display, path);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            DiskFiles.TryDelete(temporary);
            throw new CrawlStoppedException($"Cannot write to the cache in {root}: {error.Message} Check that the folder is writable and the disk has room.", error);
        }
    }

    private string PathOf(Fingerprint key) => Path.Combine(root, key.ToString()[..2], key.ToString());
}
