using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>Downloads the files or images that items name, each URL once. Thread-safe.</summary>
internal sealed class MediaStore
{
    private readonly MediaFolder folder;
    private readonly IMediaKind kind;
    private readonly TimeSpan freshFor;
    private readonly ConcurrentDictionary<string, Lazy<Task<StoredFile?>>> known = new();

    private MediaStore(MediaFolder folder, IMediaKind kind, TimeSpan freshFor) => (this.folder, this.kind, this.freshFor) = (folder, kind, freshFor);

    public static MediaStore ForFiles(string folder, TimeSpan freshFor) => new(FolderAt(folder), new PlainFiles(), freshFor);

    public static MediaStore ForImages(
        string folder, TimeSpan freshFor, int minWidth, int minHeight, IReadOnlyDictionary<string, (int Width, int Height)> thumbnails)
    {
        foreach (var (name, box) in thumbnails)
        {
            if (box.Width < 1 || box.Height < 1 || SafeName.Of(name) != name)
            {
                throw new UsageException($"The thumbnail \"{name}\" needs a name that a folder can have, and a width and height above 0.");
            }
        }
        var place = FolderAt(folder);
        return new MediaStore(place, new ImageFiles(place, minWidth, minHeight, thumbnails), freshFor);
    }

    /// <summary>Creates the folder and checks that it can be written.</summary>
    public void Open()
    {
        try
        {
            folder.Create();
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw CannotWrite(error);
        }
    }

    /// <summary>The item with <c>files</c> or <c>images</c> added; one with no field of URLs comes back as it is.</summary>
    public async Task<object> ProcessAsync(object item, MediaContext context)
    {
        var fields = Item.From(item).ToJson();
        var urlFields = fields.Where(field => field.Key.Replace("_", "").Equals(kind.Noun + "urls", StringComparison.OrdinalIgnoreCase)).ToList();
        if (urlFields.Count == 0)
        {
            return item;
        }
        var links = urlFields.SelectMany(field => LinksIn(field.Value, field.Key)).ToList();
        var stored = await Task.WhenAll(links.Select(link => GetAsync(link.Href, link.Request, item, context)));
        fields[kind.Noun + "s"] = new JsonArray([.. stored.OfType<StoredFile>().Select(file => file.ToJson())]);
        return fields;
    }

    private static MediaFolder FolderAt(string folder) =>
        string.IsNullOrWhiteSpace(folder) ? throw new UsageException("Files and Images need a folder, such as \"downloads\".") : new MediaFolder(folder);

    private static IEnumerable<(string Href, JsonObject? Request)> LinksIn(JsonNode? value, string field) => value?.GetValueKind() switch
    {
        null => [],
        JsonValueKind.Array => value.AsArray().SelectMany(element => LinksIn(element, field)),
        JsonValueKind.String => string.IsNullOrWhiteSpace((string?)value) ? [] : [((string)value!, null)],
        JsonValueKind.Object when value["Url"] is { } url => LinksIn(url, field).Select(link => (link.Href, (JsonObject?)value)),
        _ => throw new ArgumentException($"The item's field {field} must hold a URL, a Request, or a list of them."),
    };

    private async Task<StoredFile?> GetAsync(string href, JsonObject? details, object item, MediaContext context)
    {
        if (context.Resolve(href) is not { } url)
        {
            return Fail(href.Length > 80 ? href[..80] + "..." : href, "It is not an http or https URL.", context);
        }
        var request = FileRequest.From(url, details);
        if (!known.TryGetValue(request.Key, out var once))
        {
            var chosen = context.Name is null ? null : SafeName.Of(await context.Name(url.Href, item));
            once = known.GetOrAdd(request.Key, new Lazy<Task<StoredFile?>>(() => Task.Run(() => StoreAsync(request, chosen, context))));
        }
        return await once.Value;
    }

    private async Task<StoredFile?> StoreAsync(FileRequest request, string? chosen, MediaContext context)
    {
        try
        {
            var stored = await ReuseAsync(request, chosen) ?? await DownloadAsync(request, chosen, context.Download);
            context.Count(stored.IsNew ? "downloaded" : "fresh");
            return stored;
        }
        catch (PageException failure)
        {
            return Fail(request.Url.Display, failure.Message, context);
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw CannotWrite(error);
        }
    }

    private async Task<StoredFile?> ReuseAsync(FileRequest request, string? chosen)
    {
        var path = freshFor > TimeSpan.Zero ? folder.Find(request, chosen, kind.ExtensionsFor(request.Url)) : null;
        if (path is null || DateTime.UtcNow - File.GetLastWriteTimeUtc(folder.FullPathOf(path)) >= freshFor)
        {
            return null;
        }
        try
        {
            await kind.AcceptAsync(request.Url, new DownloadedFile(folder.FullPathOf(path), null), isNew: false, _ => path);
            return await DescribeAsync(request.Url, path, isNew: false);
        }
        catch (PageException)
        {
            // The copy has been damaged, or no longer meets the settings; the site may have a better one.
            return null;
        }
    }

    private async Task<StoredFile> DownloadAsync(FileRequest request, string? chosen, FileDownloader download)
    {
        var file = await download(request, folder.Root);
        try
        {
            var path = "";
            await kind.AcceptAsync(request.Url, file, isNew: true, extension => path = folder.MoveIn(file.Path, request, chosen, extension));
            return await DescribeAsync(request.Url, path, isNew: true);
        }
        finally
        {
            DiskErrors.Tidy(() => File.Delete(file.Path));
        }
    }

    private async Task<StoredFile> DescribeAsync(WebUrl url, string path, bool isNew)
    {
        await using var content = SharedFiles.OpenRead(folder.FullPathOf(path), bufferSize: 64 * 1024);
        return new StoredFile(url.Href, path, Convert.ToHexStringLower(await SHA256.HashDataAsync(content)), isNew);
    }

    private StoredFile? Fail(string url, string cause, MediaContext context)
    {
        context.Log.LogWarning("The {Noun} {Url} is left out. {Cause}", kind.Noun, url, cause);
        context.Count("failed");
        return null;
    }

    private CrawlStoppedException CannotWrite(Exception error) => DiskErrors.CannotWrite($"to the folder {folder.Name}", error);
}
