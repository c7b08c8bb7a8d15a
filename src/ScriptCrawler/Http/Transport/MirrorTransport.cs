using System.Collections.Concurrent;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>Answers from a folder laid out as "wget --mirror" does. No file outside the folder is ever read.</summary>
internal sealed class MirrorTransport : ITransport
{
    private const int MostLinks = 40;

    private readonly ConcurrentDictionary<string, bool> hosts = new();
    private readonly HttpOptions options;
    private readonly string root;

    public MirrorTransport(HttpOptions options)
    {
        this.options = options;
        if (!Directory.Exists(options.Mirror))
        {
            throw new UsageException(
                $"The Mirror \"{options.Mirror}\" does not exist. It should be a WARC file, a folder of them, "
                + "or a folder with one for each host, as \"wget --mirror\" writes them.");
        }
        root = RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(options.Mirror)))!;
        root += Path.EndsInDirectorySeparator(root) ? "" : Path.DirectorySeparatorChar;
    }

    public bool HasFolderFor(WebUrl url) =>
        hosts.GetOrAdd(url.HostKey, _ => MirrorNames.HostFolders(url).Any(name => Directory.Exists(root + name)));

    public async Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation)
    {
        try
        {
            foreach (var name in MirrorNames.For(request.Target))
            {
                var path = Path.GetFullPath(root + name);
                if (File.Exists(path) && RealPath(path) is { } real && real.StartsWith(root, StringComparison.Ordinal) && File.Exists(real))
                {
                    return await ReadAsync(request, real, MirrorNames.ContentTypeOf(name), cancellation);
                }
            }
            return new DownloadResponse(request.Target, 404, new Headers(), body: []);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new PageException("unreadable file", $"The mirror's file cannot be read: {error.Message}", error);
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    /// <summary>The path with every symbolic link in it resolved; null if they loop.</summary>
    public static string? RealPath(string path, int links = 0)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }
        if (links > MostLinks || RealPath(parent, links) is not { } folder)
        {
            return null;
        }
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(path)));
        return file.LinkTarget is { } target ? RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links + 1) : file.FullName;
    }

    private async Task<DownloadResponse> ReadAsync(DownloadRequest request, string path, string? contentType, CancellationToken cancellation)
    {
        var head = new ResponseHead(request.Target, 200, new Headers { ["Content-Type"] = contentType });
        if (request.Method == "HEAD")
        {
            return head.With([]);
        }
        await using var file = File.OpenRead(path);
        return await new BodyReader(request, BodyLimit.For(request, head.Status, options)).ReadAsync(head, file, file.Length, cancellation);
    }
}
