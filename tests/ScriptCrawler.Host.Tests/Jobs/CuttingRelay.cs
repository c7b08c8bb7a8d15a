using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Passes connections on to a loopback port, and can cut one when the server has acted but its answer has not arrived.</summary>
internal sealed class CuttingRelay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private byte[]? marker;

    public CuttingRelay(int serverPort)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync(), serverPort);
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public int Cuts { get; private set; }

    /// <summary>Loses the next answer that holds the text, or whose question does.</summary>
    public void LoseAnswerAbout(string text) => marker = Encoding.UTF8.GetBytes(text);

    public void Dispose() => listener.Dispose();

    private async Task RelayAsync(TcpClient accepted, int serverPort)
    {
        using var client = accepted;
        using var server = new TcpClient("127.0.0.1", serverPort);
        var isDoomed = false;
        await Task.WhenAny(CopyAsync(client, server), CopyAsync(server, client));

        async Task CopyAsync(TcpClient from, TcpClient to)
        {
            var buffer = new byte[64 * 1024];
            for (int count; (count = await from.GetStream().ReadAsync(buffer)) > 0;)
            {
                if (marker is { } text && buffer.AsSpan(0, count).IndexOf(text) >= 0)
                {
                    (marker, isDoomed) = (null, true);
                }
                if (isDoomed && from == server)
                {
                    Cuts++;
                    return;
                }
                await to.GetStream().WriteAsync(buffer.AsMemory(0, count));
            }
        }
    }
}
