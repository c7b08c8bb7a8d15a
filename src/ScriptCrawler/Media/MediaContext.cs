using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>Fetches a file into a temporary file inside <paramref name="folder"/>. A failure is a <see cref="PageException"/>.</summary>
internal delegate Task<DownloadedFile> FileDownloader(FileRequest request, string folder);

/// <param name="Path">A whole temporary file, which the store moves or deletes.</param>
internal sealed record DownloadedFile(string Path, string? ContentType);

/// <summary>What a store needs from the crawl for one item.</summary>
/// <param name="Resolve">Makes a URL absolute against the item's page.</param>
/// <param name="Name">The script's choice of a path for a URL and its item; null leaves the choice to the store.</param>
/// <param name="Count">Called once for each URL, with "downloaded", "fresh" or "failed".</param>
internal sealed record MediaContext(
    Func<string, WebUrl?> Resolve, FileDownloader Download, Func<string, object, Task<string?>>? Name, ILogger Log, Action<string> Count);
