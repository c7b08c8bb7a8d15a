using System.Text;
using Microsoft.Extensions.Time.Testing;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Addresses;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Http.Transport.Tls;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

/// <summary>The bare transport, so with no Retries. It trusts the tests' root certificate, and only 127.0.0.1 is named.</summary>
internal sealed class TrustingTransport : IDisposable
{
    private readonly AddressGuard guard;
    private readonly Connections connections;

    public TrustingTransport()
    {
        var hosts = new NamedHosts();
        hosts.AddStart("127.0.0.1");
        guard = new AddressGuard(hosts, new SystemNetwork());
        connections = new Connections(guard, new CertificateValidator(TestCertificates.Root), Time);
    }

    public HttpOptions Options { get; set; } = Client.Plain;

    public FakeTimeProvider Time { get; } = new();

    public async Task<string> TextAsync(DownloadRequest request) =>
        Encoding.UTF8.GetString((await new HttpTransport(Options, connections, guard).SendAsync(request, default)).Body);

    public Task<string> TextAsync(string url, string method = "GET") => TextAsync(Client.Request(url, method));

    public Task<PageException> FailureAsync(string url, string method = "GET") => Assert.ThrowsAsync<PageException>(() => TextAsync(url, method));

    public void Dispose() => connections.Dispose();
}
