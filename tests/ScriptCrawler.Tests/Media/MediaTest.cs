using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using ScriptCrawler.Media;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Media;

/// <summary>A folder for a store, and a site made of <see cref="Bodies"/> in the engine's place.</summary>
public abstract class MediaTest : IDisposable
{
    private readonly TempFolder temp = new();

    protected string Root => temp["store"];

    protected string Outside => temp.Path;

    protected Dictionary<string, byte[]> Bodies { get; } = [];

    protected ConcurrentQueue<string> Fetched { get; } = new();

    protected ConcurrentQueue<string> Counts { get; } = new();

    protected TestLog Log { get; } = new();

    protected string[] Stored => [.. Directory.GetFiles(Root, "*", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/')).Where(path => !path.StartsWith(".names/", StringComparison.Ordinal)).Order()];

    public void Dispose()
    {
        temp.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string PathOf(JsonNode result) => Path.Combine(Root, (string)result["path"]);

    private protected async Task<JsonArray> ResultsAsync(MediaStore store, object item, string? name = null)
    {
        var done = (JsonObject)await ProcessAsync(store, item, name);
        return (done["files"] ?? done["images"]).AsArray();
    }

    private protected Task<object> ProcessAsync(MediaStore store, object item, string? name = null)
    {
        store.Open();
        var page = WebUrl.Parse("http://a.example/");
        return store.ProcessAsync(item, new MediaContext(href => WebUrl.Parse(href, page), DownloadAsync, (_, _) => Task.FromResult(name), Log, Counts.Enqueue));
    }

    private async Task<DownloadedFile> DownloadAsync(FileRequest request, string folder)
    {
        var url = request.Url;
        Fetched.Enqueue(url.Path);
        var path = Path.Combine(folder, Path.GetRandomFileName());
        await File.WriteAllBytesAsync(path, Bodies.GetValueOrDefault(url.Path) ?? throw new PageException("HTTP 404", "The server answered 404."));
        return new DownloadedFile(path, "application/PDF; x=1");
    }
}
