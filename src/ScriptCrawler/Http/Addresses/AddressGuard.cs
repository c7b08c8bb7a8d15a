using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Addresses;

/// <summary>
/// Keeps a crawl away from private addresses. The check is made on the very addresses that are then connected to, so a
/// name cannot change its answer in between.
/// </summary>
internal sealed class AddressGuard(NamedHosts namedHosts, INetwork network)
{
    private readonly ConcurrentDictionary<string, bool> firstResolvedToPublic = new();

    public bool AllowsAny { get; set; }

    public async Task<Stream> ConnectAsync(string host, int port, CancellationToken cancellation)
    {
        var addresses = KnownAddresses(host) ?? await network.ResolveAsync(host, cancellation);
        if (addresses.Length == 0)
        {
            throw new SocketException((int)SocketError.HostNotFound);
        }
        return await ConnectionRace.RunAsync(network, Permitted(host, addresses), port, cancellation);
    }

    /// <summary>For a request through a proxy, which looks names up by itself: checks what the name alone tells.</summary>
    public void CheckName(string host)
    {
        if (KnownAddresses(host) is { } addresses)
        {
            Permitted(host, addresses);
        }
    }

    private static IPAddress[]? KnownAddresses(string host)
    {
        if (IPAddress.TryParse(host, out var literal))
        {
            return [literal];
        }
        return ("." + host).TrimEnd('.').EndsWith(".localhost", StringComparison.Ordinal) ? [IPAddress.Loopback, IPAddress.IPv6Loopback] : null;
    }

    private IPAddress[] Permitted(string host, IPAddress[] addresses)
    {
        var publicAddresses = Array.FindAll(addresses, address => !PrivateAddresses.Contains(address));
        var wasPublic = firstResolvedToPublic.GetOrAdd(host, publicAddresses.Length == addresses.Length);
        if (AllowsAny || (namedHosts.Contains(host) && !wasPublic))
        {
            return addresses;
        }
        return publicAddresses.Length > 0 ? publicAddresses : throw new PageException(
            Failures.PrivateAddress,
            wasPublic
                ? $"{host} had a public address and now has the private {addresses[0]}. Set AllowPrivateAddresses if that is meant."
                : $"{host} is at a private address, {addresses[0]}. Name the host in AllowDomains, or set AllowPrivateAddresses.");
    }
}
