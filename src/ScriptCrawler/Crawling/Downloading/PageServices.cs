using ScriptCrawler.Http;
using ScriptCrawler.Media;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Downloading;

/// <summary>The downloads that a page's callback and its items wait for.</summary>
internal sealed class PageServices(PoliteDownloader downloads, Spider spider) : IPageServices
{
    public Task<(QueuedRequest LastHop, DownloadResponse Response)> FetchAsync(QueuedRequest request) =>
        downloads.FetchNowAsync(request, (hop, to) => CrawlScope.AllowsRedirect(spider, hop, to));

    /// <summary>Files are often kept on another host than the pages, so AllowDomains does not apply to them.</summary>
    public async Task<DownloadedFile> DownloadFileAsync(Response page, FileRequest file, string folder)
    {
        var asked = new Request(file.Url.Href)
        {
            Method = file.Method,
            Body = (file.Json ?? file.Form) is null ? file.Body : null,
            Json = file.Json,
            Form = file.Form,
            Idempotent = file.Idempotent,
            Headers = file.Headers,
            Render = false,
        };
        var request = page.Child(asked, file.Url, callbackKey: null);
        (request.Download.SaveToFile, request.Download.SaveFolder) = (true, folder);
        var (hop, response) = await downloads.FetchNowAsync(request, (_, _) => true);
        using (response)
        {
            if (!hop.Accepts(response.Status))
            {
                throw new PageException($"HTTP {response.Status}", $"HTTP {response.Status}");
            }
            var path = Path.Combine(folder, $".{Guid.NewGuid():N}.part");
            // A script's middleware may have answered from memory.
            if (response.BodyFile is null)
            {
                await File.WriteAllBytesAsync(path, response.Body);
            }
            else
            {
                File.Move(response.BodyFile, path);
            }
            return new DownloadedFile(path, response.Headers["Content-Type"]);
        }
    }
}
