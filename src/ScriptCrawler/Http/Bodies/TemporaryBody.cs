using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Bodies;

/// <summary>A body being written to a temporary file. A disk that fails stops the crawl, since every later page would fail too.</summary>
internal sealed class TemporaryBody : IDisposable
{
    private readonly FileStream file;

    public TemporaryBody(DownloadRequest request)
    {
        Path = System.IO.Path.Combine(request.SaveFolder ?? System.IO.Path.GetTempPath(), $".scriptcrawl-{Guid.NewGuid():N}.tmp");
        try
        {
            // A file in a store is moved into place as it is; one in the shared folder is for this user alone.
            file = DiskFiles.Create(Path, isPrivate: request.SaveFolder is null);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw Stopped(error);
        }
        request.TemporaryFiles?.Add(Path);
    }

    public string Path { get; }

    /// <summary>Downloads so that a success always has its body in a file, and no other file is left behind.</summary>
    public static async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep chain, CancellationToken cancellation)
    {
        request = request.Copy();
        var files = request.TemporaryFiles = [];
        try
        {
            var result = await chain(request, cancellation);
            if (result is DownloadResponse { IsSuccess: true, BodyFile: null } inMemory)
            {
                using var file = new TemporaryBody(request);
                file.Write(inMemory.Body);
                result = new DownloadResponse(inMemory.Target, inMemory.Status, inMemory.Headers, file.Path);
            }
            files.RemoveAll(path => path == (result as DownloadResponse)?.BodyFile);
            return result;
        }
        finally
        {
            files.ForEach(DiskFiles.TryDelete);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw Stopped(error);
        }
    }

    public void Dispose() => file.Dispose();

    private CrawlStoppedException Stopped(Exception error) =>
        new($"Cannot save a download in {System.IO.Path.GetDirectoryName(Path)}: {error.Message} Check that the folder is writable and the disk has room.", error);
}
