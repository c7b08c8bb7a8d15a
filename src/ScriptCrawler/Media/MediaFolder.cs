using System.Security.Cryptography;
using System.Text;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>The folder of a store, and the names in it. Paths are relative, with "/".</summary>
internal sealed class MediaFolder(string name)
{
    private const string OwnerFormat = "1";
    private readonly Lock naming = new();

    public string Name => name;

    public string Root { get; } = RealPath.Of(Path.TrimEndingDirectorySeparator(name));

    public static string ThumbnailPath(string size, string image) =>
        $"thumbs/{size}/" + (image.StartsWith("full/", StringComparison.Ordinal) && Path.GetFileNameWithoutExtension(image) is { Length: 32 } hash
            ? hash + ".jpg"
            : image.EndsWith(".jpg", StringComparison.Ordinal) ? image : image + ".jpg");

    public void Create()
    {
        Directory.CreateDirectory(Root);
        File.Create(TemporaryPath(), bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
    }

    public string FullPathOf(string path) => Path.Combine(Root, path);

    /// <summary>Where an earlier run has stored the URL, if one has.</summary>
    public string? Find(FileRequest request, string? chosen, IEnumerable<string> extensions)
    {
        var paths = chosen is not null && CanHold(chosen)
            ? [OwnerOf(chosen) == Hash(request.Key) ? chosen : WithHashSuffix(chosen, request)]
            : extensions.Select(extension => ByHash(request, extension));
        return paths.Where(path => File.Exists(FullPathOf(path))).MaxBy(path => File.GetLastWriteTimeUtc(FullPathOf(path)));
    }

    /// <summary>Gives a whole file its final name. It never takes the place of another URL's file, or of the user's own.</summary>
    public string MoveIn(string temporary, FileRequest request, string? chosen, string extension)
    {
        lock (naming)
        {
            var path = chosen is null || !CanHold(chosen) ? ByHash(request, extension) : Claim(chosen, request) ? chosen : WithHashSuffix(chosen, request);
            Move(temporary, path);
            return path;
        }
    }

    public void Write(string path, byte[] content)
    {
        var temporary = TemporaryPath();
        try
        {
            File.WriteAllBytes(temporary, content);
            Move(temporary, path);
        }
        finally
        {
            DiskErrors.Tidy(() => File.Delete(temporary));
        }
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    private static string ByHash(FileRequest request, string extension) => $"full/{Hash(request.Key)}{extension}";

    private static string WithHashSuffix(string chosen, FileRequest request) => $"{Path.ChangeExtension(chosen, null)}-{Hash(request.Key)[..12]}{Path.GetExtension(chosen)}";

    private string TemporaryPath() => FullPathOf($".{Guid.NewGuid():N}.partial");

    private void Move(string temporary, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(FullPathOf(path))!);
        try
        {
            SharedFiles.Replace(temporary, FullPathOf(path));
        }
        catch (IOException error) when (SharedFiles.IsInUse(error))
        {
            throw new PageException("file in use", $"Its old copy {FullPathOf(path)} is open in another program. Close it, and run again.");
        }
    }

    // Not if the path leads through a file or a link, or into the folder of thumbnails.
    private bool CanHold(string path)
    {
        for (var parent = Path.GetDirectoryName(path); !string.IsNullOrEmpty(parent); parent = Path.GetDirectoryName(parent))
        {
            if (new FileInfo(FullPathOf(parent)) is { Exists: true } or { LinkTarget: not null })
            {
                return false;
            }
        }
        return !path.StartsWith("thumbs/", StringComparison.OrdinalIgnoreCase) && path.ToLowerInvariant() is not ("thumbs" or "full");
    }

    // A name does not show which URL it was given to, so a small file records that. Some file systems ignore case.
    private string OwnerFile(string path) => FullPathOf($".names/{Hash(path.ToUpperInvariant())}");

    private string? OwnerRecord(string path) =>
        File.Exists(OwnerFile(path)) ? Encoding.ASCII.GetString(SharedFiles.ReadAllBytes(OwnerFile(path))) : null;

    private string? OwnerOf(string path) => OwnerRecord(path)?.Split(' ') switch
    {
        null => null,
        [OwnerFormat, var owner] => owner,
        [_, _, ..] => throw new CrawlStoppedException($"The folder {name} was filled by a newer version of ScriptCrawler. Upgrade, or name another folder."),
        _ => "",
    };

    private bool Claim(string path, FileRequest request)
    {
        if (OwnerOf(path) is { } owner)
        {
            return owner == Hash(request.Key);
        }
        if (Path.Exists(FullPathOf(path)))
        {
            return false;
        }
        Directory.CreateDirectory(Path.GetDirectoryName(OwnerFile(path))!);
        try
        {
            using var record = new FileStream(OwnerFile(path), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            record.Write(Encoding.ASCII.GetBytes($"{OwnerFormat} {Hash(request.Key)}"));
            return true;
        }
        catch (IOException) when (File.Exists(OwnerFile(path)))
        {
            // Another run took the name in the same moment.
            return false;
        }
    }
}
