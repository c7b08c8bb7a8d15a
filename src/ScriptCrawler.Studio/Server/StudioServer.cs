using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Server;

/// <summary>The studio's web server. It listens on loopback only, and reads no configuration that could change that.</summary>
internal sealed class StudioServer : IAsyncDisposable
{
    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);
    private readonly CancellationTokenSource closing = new();
    private readonly Access access = new();
    private readonly WebApplication app;

    private StudioServer(int port, Workbench bench, ILogger log)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        app = builder.Build();
        app.UseWebSockets().Run(new Routes(access, bench, log, closing.Token).AnswerAsync);
    }

    public string Url => $"{app.Urls.First()}/{access.Secret}/";

    /// <summary>Leads to <see cref="Url"/>, once.</summary>
    public string OneTimeUrl => $"{app.Urls.First()}/{access.Ticket}";

    /// <param name="port">0 for any that is free.</param>
    /// <exception cref="CrawlStoppedException">The port cannot be had.</exception>
    public static async Task<StudioServer> StartAsync(int port, Workbench bench, ILogger log)
    {
        var server = new StudioServer(port, bench, log);
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.DisposeAsync();
            throw new CrawlStoppedException($"Cannot listen on port {port}: {error.GetBaseException().Message.TrimEnd('.')}. Choose another with --port, or leave that out.", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        using var patience = new CancellationTokenSource(TimeToClose);
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        closing.Dispose();
    }

    /// <summary>The default one would take Ctrl-C away from the command.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
