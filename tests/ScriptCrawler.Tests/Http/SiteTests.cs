using System.Text;
using ScriptCrawler.Http;

namespace ScriptCrawler.Tests.Http;

/// <summary>What each download test starts with: a site, a folder, and clients that are closed afterwards.</summary>
public abstract class SiteTests : IAsyncLifetime, IDisposable
{
    private readonly List<Client> clients = [];

    protected TestSite Site { get; } = new();

    protected TempFolder Folder { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(clients.Select(client => client.DisposeAsync().AsTask()));

    public void Dispose()
    {
        Site.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Sends each piece by itself, a moment after the one before.</summary>
    protected static Reply Raw(params string[] pieces) => Reply.By(async (stream, stopping) =>
    {
        foreach (var piece in pieces)
        {
            await stream.WriteAsync(Encoding.Latin1.GetBytes(piece), stopping);
            await Task.Delay(20, stopping);
        }
    });

    private protected Client Open(HttpOptions? options = null, params IDownloadMiddleware[] middleware)
    {
        clients.Add(new Client(options, null, middleware));
        return clients[^1];
    }

    private protected DownloadRequest ToFile(string url)
    {
        var request = Client.Request(url);
        (request.SaveToFile, request.SaveFolder) = (true, Directory.CreateDirectory(Folder["files"]).FullName);
        return request;
    }
}
