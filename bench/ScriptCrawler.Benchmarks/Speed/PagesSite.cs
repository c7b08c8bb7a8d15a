using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace ScriptCrawler.Benchmarks.Speed;

/// <summary>Serves HTML pages from memory, on loopback.</summary>
internal sealed class PagesSite : IAsyncDisposable
{
    private readonly IReadOnlyDictionary<string, byte[]> pages;
    private readonly ConcurrentDictionary<string, bool> served = new();
    private readonly WebApplication server;
    private long firstRequestAt;

    private PagesSite(IReadOnlyDictionary<string, byte[]> pages)
    {
        this.pages = pages;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        server = builder.Build();
        server.Run(AnswerAsync);
    }

    public string StartUrl => server.Urls.Single() + "/index.html";

    /// <summary>How many different pages have been served since <see cref="Reset"/>.</summary>
    public int Served => served.Count;

    /// <summary>The <see cref="Stopwatch"/> timestamp of the first request since <see cref="Reset"/>.</summary>
    public long FirstRequestAt => firstRequestAt;

    /// <summary>The pages of the Python manual, by path.</summary>
    public static Dictionary<string, byte[]> PythonManual()
    {
        var folder = Machine.PythonManual ?? throw new InvalidOperationException("The Python manual is missing: bench/peers/install gets it.");
        return Directory.EnumerateFiles(folder, "*.html", SearchOption.AllDirectories).ToDictionary(path => path[folder.Length..], File.ReadAllBytes);
    }

    public static async Task<PagesSite> StartAsync(IReadOnlyDictionary<string, byte[]> pages)
    {
        var site = new PagesSite(pages);
        await site.server.StartAsync();
        return site;
    }

    public void Reset()
    {
        served.Clear();
        firstRequestAt = 0;
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        Interlocked.CompareExchange(ref firstRequestAt, Stopwatch.GetTimestamp(), 0);
        if (!pages.TryGetValue(context.Request.Path.Value!, out var body))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }
        served[context.Request.Path.Value!] = true;
        (context.Response.ContentType, context.Response.ContentLength) = ("text/html", body.Length);
        await context.Response.Body.WriteAsync(body);
    }
}
