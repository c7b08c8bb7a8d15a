using ScriptCrawler.Http;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Visiting;

/// <summary>A file opened as a page. A page's URL is always http, so a file gets one on a host that cannot exist, and its relative links work.</summary>
internal static class LocalPage
{
    private const string Origin = "http://file.invalid";

    public static bool Is(WebUrl url) => url.Origin == Origin;

    public static WebUrl UrlOf(string path)
    {
        var names = Path.GetFullPath(path).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        return WebUrl.Parse($"{Origin}/{string.Join('/', names.Select(Uri.EscapeDataString))}")!;
    }

    public static string PathOf(WebUrl url) => Uri.UnescapeDataString(OperatingSystem.IsWindows() ? url.Path[1..] : url.Path);

    /// <summary>A file's path, or any other page's URL.</summary>
    public static string Display(WebUrl url) => Is(url) ? PathOf(url) : url.Display;

    public static async Task<DownloadResponse> ReadAsync(WebUrl url)
    {
        var path = PathOf(url);
        if (Directory.Exists(path))
        {
            path = Path.Combine(path, "index.html");
            url = File.Exists(path) ? UrlOf(path) : throw new PageException("no such file", "it is a folder with no index.html. Name a file in it.");
        }
        try
        {
            return new DownloadResponse(url, 200, new Headers { ["Content-Type"] = MirrorNames.ContentTypeOf(path) }, await File.ReadAllBytesAsync(path));
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new PageException("unreadable file", File.Exists(path) ? error.Message : "there is no such file.");
        }
    }
}
