using System.Collections.Concurrent;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Addresses;

/// <summary>The exact hosts that the script or the command line names.</summary>
internal sealed class NamedHosts
{
    private readonly ConcurrentDictionary<string, bool> isStart = new();

    public void AddStart(string host) => isStart[Normalize(host)] = true;

    public void AddAllowed(string host) => isStart.TryAdd(Normalize(host), false);

    public bool Contains(string host) => isStart.ContainsKey(host);

    /// <summary>Whether a start URL names the host, and not just AllowDomains.</summary>
    public bool IsStart(string host) => isStart.GetValueOrDefault(host);

    private static string Normalize(string host) => WebUrl.NormalizeHost(host) ?? WebUrl.Parse("http://" + host)?.Host ?? host;
}
