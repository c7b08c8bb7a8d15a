using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Studio.Server;

/// <summary>Answers the studio's requests, each with the narrowest content security policy that it can have.</summary>
internal sealed class Routes(Access access, Workbench bench, ILogger log, CancellationToken closing)
{
    private const string Closed = "default-src 'none'; base-uri 'none'; form-action 'none'";
    private readonly ResizableSemaphore oneCommand = new(1);

    public Task AnswerAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.CacheControl, headers.XContentTypeOptions) = ($"{Closed}; frame-ancestors 'none'; sandbox", "no-store", "nosniff");
        (headers["Referrer-Policy"], headers["X-DNS-Prefetch-Control"]) = ("no-referrer", "off");
        (headers["Cross-Origin-Resource-Policy"], headers["Cross-Origin-Opener-Policy"]) = ("same-origin", "same-origin");

        if (!Access.IsLocal(context) || context.Request.Method != HttpMethods.Get || context.Request.Path.Value?.Split('/') is not ["", var key, .. var route])
        {
            return RefuseAsync(context);
        }
        var own = $"{context.Request.Host}/{access.Secret}";
        return route switch
        {
            [] when access.TryRedeem(key) || access.IsSecret(key) => Redirect(context),
            _ when !access.IsSecret(key) => RefuseAsync(context),
            [""] => WebFileAsync(context, "index.html",
                $"{Closed}; frame-ancestors 'none'; script-src http://{own}/app/; style-src http://{own}/app/; img-src http://{own}/app/; frame-src http://{own}/frame/; "
                + $"connect-src ws://{own}/socket http://{own}/assets/; require-trusted-types-for 'script'"),
            ["app", var name] when !name.EndsWith(".html", StringComparison.Ordinal) => WebFileAsync(context, name),
            ["frame", var mode] => FrameAsync(context, mode, $"http://{own}"),
            ["assets", var text] when int.TryParse(text, out var number) => AssetAsync(context, number),
            ["download", var format] => DownloadAsync(context, format),
            ["socket"] when context.WebSockets.IsWebSocketRequest => ConverseAsync(context),
            _ => TextAsync(context, StatusCodes.Status404NotFound, "There is no such page."),
        };
    }

    private static Task RefuseAsync(HttpContext context) =>
        TextAsync(context, StatusCodes.Status403Forbidden, "Open the address that \"scriptcrawl studio\" printed. It is new each time that the studio starts.");

    private static Task TextAsync(HttpContext context, int status, string text)
    {
        context.Response.StatusCode = status;
        return SendAsync(context, "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(text));
    }

    private static async Task SendAsync(HttpContext context, string type, byte[] body)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (type, body.Length);
        await context.Response.Body.WriteAsync(body, context.RequestAborted);
    }

    private static async Task WebFileAsync(HttpContext context, string name, string? policy = null)
    {
        await using var file = typeof(Routes).Assembly.GetManifestResourceStream($"web/{name}");
        if (file is null)
        {
            await TextAsync(context, StatusCodes.Status404NotFound, "There is no such file.");
            return;
        }
        context.Response.Headers.ContentSecurityPolicy = policy ?? context.Response.Headers.ContentSecurityPolicy;
        context.Response.ContentType = $"{Http.Transport.MirrorNames.ContentTypeOf(name)}; charset=utf-8";
        await file.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    /// <summary>The empty document in which a site's page is built. Without a doctype, the browser lays it out as old pages expect.</summary>
    private static Task FrameAsync(HttpContext context, string mode, string own)
    {
        context.Response.Headers.ContentSecurityPolicy = $"{Closed}; frame-ancestors 'self'; sandbox allow-same-origin; "
            + $"style-src {own}/assets/ {own}/app/frame.css 'unsafe-inline'; img-src {own}/assets/ data:; font-src {own}/assets/ data:";
        return SendAsync(context, "text/html; charset=utf-8", Encoding.UTF8.GetBytes($"{(mode == "quirks" ? "" : "<!doctype html>")}<title>The site's page</title>"));
    }

    private Task Redirect(HttpContext context)
    {
        context.Response.Redirect($"/{access.Secret}/");
        return Task.CompletedTask;
    }

    private async Task AssetAsync(HttpContext context, int number)
    {
        var asset = await bench.Assets.GetAsync(number).WaitAsync(context.RequestAborted);
        if (asset?.Body is null)
        {
            await TextAsync(context, asset is null ? StatusCodes.Status404NotFound : StatusCodes.Status502BadGateway, asset?.Problem ?? "There is no such file.");
            return;
        }
        context.Response.Headers.ContentSecurityPolicy += "; style-src 'unsafe-inline'; img-src data:";
        await SendAsync(context, asset.ContentType, asset.Body);
    }

    private async Task DownloadAsync(HttpContext context, string format)
    {
        if (bench.Runner.Last?.FileOf(format) is not { } file)
        {
            await TextAsync(context, StatusCodes.Status404NotFound, "No crawl has written such a file. Run one first.");
            return;
        }
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{bench.Runner.Name}.{format}");
        context.Response.Headers.ContentSecurityPolicy = $"{Closed}; frame-ancestors 'none'";
        context.Response.Headers.ContentDisposition = disposition.ToString();
        (context.Response.ContentType, context.Response.ContentLength) = ("application/octet-stream", new FileInfo(file).Length);
        await context.Response.SendFileAsync(file, context.RequestAborted);
    }

    private async Task ConverseAsync(HttpContext context)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        await new Conversation(socket, bench, oneCommand, log).RunAsync(closing);
    }
}
