using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace ScriptCrawler.Benchmarks.Harness;

/// <summary>
/// An invented shop on loopback. Page n, at /product/n, is about 5 kB with 40 links: 20 that every page has, 10 to
/// pages anywhere in the shop, and 10 that lead on, so that every page can be reached from page 0.
/// </summary>
internal sealed class ShopSite : IAsyncDisposable
{
    /// <summary>A spider that emits one item a page. It takes <c>-a url=</c>.</summary>
    public const string Spider = """
        Start(Arg("url"), Product);
        Rule(Links(allow: "/product/"), Product, follow: true);

        void Product(Response page) => page.Emit(new { Title = page.Css("h1").Text(), Price = page.Css(".price").Text(), page.Url });
        """;

    private const string Products = "/product/";
    private static readonly string Description = string.Concat(Enumerable.Repeat(
        "<p>This product is invented. It is sturdy, light and easy to clean, and comes in a box that is none of these.</p>\n", 24));

    private readonly int pages;
    private readonly TimeSpan latency;
    private readonly string[] origins;
    private readonly WebApplication server;
    private long served;

    private ShopSite(int pages, int hosts, TimeSpan latency)
    {
        var port = FreePort();
        IPEndPoint[] addresses = [.. Enumerable.Range(0, hosts).Select(host => IPEndPoint.Parse($"127.0.{host / 250}.{(host % 250) + 1}:{port}"))];
        (this.pages, this.latency, origins) = (pages, latency, Array.ConvertAll(addresses, address => $"http://{address}"));
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Array.ForEach(addresses, kestrel.Listen));
        server = builder.Build();
        server.Run(AnswerAsync);
    }

    public string StartUrl => UrlOf(0);

    /// <summary>How many product pages have been asked for.</summary>
    public long Served => Interlocked.Read(ref served);

    /// <param name="hosts">The pages are spread over this many loopback addresses. A crawl of several needs AllowPrivateAddresses.</param>
    /// <param name="latency">The wait before each product page.</param>
    public static async Task<ShopSite> StartAsync(int pages, int hosts = 1, TimeSpan latency = default)
    {
        var site = new ShopSite(pages, hosts, latency);
        await site.server.StartAsync();
        return site;
    }

    public string UrlOf(long page) => $"{origins[page % origins.Length]}{Products}{page}";

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var path = context.Request.Path.Value!;
        if (!path.StartsWith(Products, StringComparison.Ordinal) || !int.TryParse(path.AsSpan(Products.Length), out var page) || page >= pages)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }
        Interlocked.Increment(ref served);
        await Task.Delay(latency);
        var body = Encoding.UTF8.GetBytes(Render(page));
        (context.Response.ContentType, context.Response.ContentLength) = ("text/html; charset=utf-8", body.Length);
        await context.Response.Body.WriteAsync(body);
    }

    private string Render(long page)
    {
        var html = new StringBuilder(6000).Append(null, $"<!DOCTYPE html>\n<html><head><title>Product {page}</title></head><body>\n");
        AppendLinks(html, page, 20, link => link);
        html.Append(null, $"<main><h1>Product {page}</h1><p class=\"price\">{(page % 97) + 1}.99</p>\n{Description}</main>\n");
        AppendLinks(html, page, 10, link => (page * 7919) + (link * 104_729));
        AppendLinks(html, page, 10, link => (page * 10) + link + 1);
        return html.Append("</body></html>").ToString();
    }

    private void AppendLinks(StringBuilder html, long from, int count, Func<long, long> targetOf)
    {
        html.Append("<ul>\n");
        for (var link = 0; link < count; link++)
        {
            var page = targetOf(link) % pages;
            var origin = (page - from) % origins.Length == 0 ? "" : origins[page % origins.Length];
            html.Append(null, $"<li><a href=\"{origin}{Products}{page}\">Product {page}</a></li>\n");
        }
        html.Append("</ul>\n");
    }
}
