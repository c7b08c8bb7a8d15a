using System.Text;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Http;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Requests;

/// <summary>A response, as the browser gets it.</summary>
internal sealed record BrowserResponse(int Status, Headers Headers, byte[] Body)
{
    // The browser closes its pipe on a message of 100 MB, and a body grows by a third on the way.
    private const int MaxBodyLength = 70 << 20;

    // The body is whole and unpacked, cookies go by way of the jar, and the rest would outlast the page.
    private static readonly string[] DroppedHeaders =
    [
        "Content-Length", "Content-Encoding", "Transfer-Encoding", "Set-Cookie", "Content-Disposition",
        "Clear-Site-Data", "Accept-CH", "Critical-CH", "Alt-Svc", "Report-To", "Reporting-Endpoints", "NEL",
    ];

    /// <summary>Stands in for an image that is not loaded, so that the page does not treat it as broken.</summary>
    public static BrowserResponse BlankImage => new(
        200,
        new Headers { ["Content-Type"] = "image/svg+xml", ["Access-Control-Allow-Origin"] = "*", ["Cache-Control"] = "no-store" },
        """<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>"""u8.ToArray());

    /// <summary>Ends a navigation and leaves the page as it is.</summary>
    public static BrowserResponse NoContent => new(204, [], []);

    public static bool Fits(DownloadResponse response) => response.Length <= MaxBodyLength;

    public static BrowserResponse From(DownloadResponse response) => new(
        response.Status,
        new Headers(response.Headers.Where(header => !DroppedHeaders.Contains(header.Key, StringComparer.OrdinalIgnoreCase))),
        response.Body);

    /// <summary>The page itself, which the browser must show whatever its status, and decode as a plain download would be.</summary>
    public static BrowserResponse ForPage(DownloadResponse document)
    {
        var response = From(document) with { Status = 200 };
        var declared = document.Headers["Content-Type"];
        var type = MediaType.Parse(declared).Essence is "application/xhtml+xml" ? "application/xhtml+xml" : "text/html";
        response.Headers["Content-Type"] = $"{type}; charset={Charsets.Detect(document.Body, declared, ContentKind.Html).WebName}";
        return response;
    }

    public async Task SendAsync(PausedRequest request)
    {
        var lines = string.Join('\0', Headers.Select(header => $"{header.Key}: {HeaderText.ToBytes(header.Value)}"));
        var wasTaken = await request.Session.TrySendAsync("Fetch.fulfillRequest", new
        {
            requestId = request.Id,
            responseCode = Status,
            responsePhrase = Status == 200 ? "OK" : "Status",
            binaryResponseHeaders = Encoding.Latin1.GetBytes(lines),
            body = Body,
        });
        if (!wasTaken)
        {
            await request.RefuseAsync("Failed");
        }
    }
}
