using System.Collections.Concurrent;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Addresses;

/// <summary>The exact hosts that the script or the command line names.</summary>
internal sealed class NamedHosts
{
    private readonly ConcurrentDictionary<string, bool> hosts = new();

    public void Add(string host) => hosts[WebUrl.NormalizeHost(host) ?? WebUrl.Parse("http://" + host)?.Host ?? host] = true;

    public bool Contains(string host) => hosts.ContainsKey(host);
}
