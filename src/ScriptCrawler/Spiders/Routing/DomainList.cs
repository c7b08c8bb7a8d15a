using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>Domains, each with its subdomains.</summary>
internal sealed class DomainList
{
    private readonly HashSet<string> entries = new(StringComparer.Ordinal);
    private readonly HashSet<string> hosts = new(StringComparer.Ordinal);
    private bool hasPorts;

    public DomainList(params IEnumerable<string> domains) => Add(domains);

    public bool IsEmpty => entries.Count == 0;

    public IEnumerable<string> Hosts => hosts;

    /// <summary>Takes a domain as people write it: also with a port, a leading "*." or as the URL of a home page.</summary>
    public void Add(IEnumerable<string> domains)
    {
        foreach (var domain in domains)
        {
            var text = domain.Trim().TrimStart('*', '.');
            var url = WebUrl.Parse(text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}");
            if (url is not { PathAndQuery: "/" })
            {
                var example = url?.Host ?? "example.com";
                throw new ArgumentException($"\"{domain}\" is not a domain. Write only the host, like \"{example}\"; to keep to a part of a site, use Links(allow: …)");
            }
            hosts.Add(url.Host);
            hasPorts |= url.HostKey != url.Host;
            entries.Add(url.HostKey.TrimEnd('.'));
        }
    }

    public bool Contains(WebUrl url) => ContainsHost(url.HostSpan.TrimEnd('.')) || (hasPorts && ContainsHost($"{url.Host}:{url.Port}"));

    private bool ContainsHost(ReadOnlySpan<char> host)
    {
        var lookup = entries.GetAlternateLookup<ReadOnlySpan<char>>();
        while (!lookup.Contains(host))
        {
            var dot = host.IndexOf('.');
            if (dot < 0)
            {
                return false;
            }
            host = host[(dot + 1)..];
        }
        return true;
    }
}
