using System.Net;
using System.Net.Sockets;

namespace ScriptCrawler.Host.Tests.Browser;

public sealed class ConfinementTests(SharedBrowser browser) : RenderTest(browser)
{
    [FactNeeding(Need.Chromium)]
    public async Task A_page_has_no_way_to_a_private_address_or_a_file()
    {
        using var folder = new TempFolder();
        using var tcp = new TcpListener(IPAddress.Parse("127.0.0.2"), 0);
        using var udp = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.2"), 0));
        tcp.Start();
        var (address, file) = (tcp.LocalEndpoint, new Uri(folder.Write("secret.js", "show('file')")));
        Site["/moved"] = Reply.Redirect($"http://{address}/");
        Site["/worker.js"] = Reply.Text($"fetch('http://{address}/'); new WebSocket('ws://{address}/'); new WebTransport('https://{udp.Client.LocalEndPoint}/')", "text/javascript");
        Site["/"] = Scripted(
            $$"""
            show(await get('http://{{address}}/', { mode: 'no-cors' }));
            show(await get('/moved', { mode: 'no-cors' }));
            show(await get('{{file}}'));
            navigator.sendBeacon('http://{{address}}/');
            new Worker('/worker.js');
            show([navigator.serviceWorker, window.SharedWorker, window.RTCPeerConnection, frames[0].RTCPeerConnection].some(Boolean));
            new WebSocket('ws://{{address}}/').onerror = () => show('closed');
            """,
            $$"""
            <iframe></iframe><iframe src="http://{{address}}/"></iframe><script src="{{file}}"></script>
            <link rel=preconnect href="http://{{address}}"><link rel=prefetch href="http://{{address}}/">
            <script type=speculationrules>{"prefetch": [{"urls": ["http://{{address}}/", "/ahead"]}], "prerender": [{"urls": ["/ahead"]}]}</script>
            """);

        Assert.Equal("failed failed failed false closed", Shown(await RenderAsync()));
        Assert.False(tcp.Pending());
        Assert.Equal(0, udp.Available);
        Assert.DoesNotContain("/ahead", Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_tab_carries_nothing_to_its_next_page()
    {
        Site["/"] = Scripted("""
            show(JSON.stringify([localStorage.length, sessionStorage.length, name, document.cookie, (await indexedDB.databases()).length]));
            localStorage.a = sessionStorage.a = name = document.cookie = 'a=1';
            indexedDB.open('a');
            addEventListener('pagehide', () => { localStorage.b = document.cookie = 'b=1'; fetch('/left', { keepalive: true }); });
            """);

        // With more pages than there are tabs, one must be used again.
        for (var page = 0; page <= ScriptCrawler.Browser.Tabs.TabPool.Size; page++)
        {
            NewSpider();
            Assert.Equal("""[0,0,"","",0]""", Shown(await RenderAsync()));
        }
        Assert.DoesNotContain("/left", Site.Pages);
    }
}
