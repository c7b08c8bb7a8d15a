using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using ScriptCrawler.Http.Addresses;

namespace ScriptCrawler.Tests.Http;

/// <summary>Gives every name the addresses it is told to, and leads every connection to the test's own site.</summary>
internal sealed class FakeNetwork(TestSite site) : INetwork
{
    public string[] Answer { get; set; } = [];

    /// <summary>An address that never answers.</summary>
    public string? Silent { get; set; }

    public ConcurrentQueue<string> Asked { get; } = [];

    public Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation) =>
        Answer.Length == 0 ? throw new SocketException((int)SocketError.HostNotFound) : Task.FromResult(Array.ConvertAll(Answer, IPAddress.Parse));

    public async Task<Stream> ConnectAsync(IPAddress address, int port, CancellationToken cancellation)
    {
        Asked.Enqueue(address.ToString());
        await Task.Delay(address.ToString() == Silent ? Timeout.Infinite : 0, cancellation);
        return await new SystemNetwork().ConnectAsync(IPAddress.Loopback, site.Port, cancellation);
    }
}
