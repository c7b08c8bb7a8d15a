using System.Net;

namespace ScriptCrawler.Http.Addresses;

/// <summary>Name look-up and TCP. A failure is a SocketException.</summary>
internal interface INetwork
{
    Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation);

    Task<Stream> ConnectAsync(IPAddress address, int port, CancellationToken cancellation);
}
