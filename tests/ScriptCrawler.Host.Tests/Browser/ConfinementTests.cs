using System.Net;
using System.Net.Sockets;
using ScriptCrawler.Spiders;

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
        Site["/parent.js"] = Reply.Text("new Worker('/worker.js')", "text/javascript");
        Site["/"] = Scripted(
            $$"""
            show(await get('http://{{address}}/', { mode: 'no-cors' }));
            show(await get('/moved', { mode: 'no-cors' }));
            show(await get('{{file}}'));
            navigator.sendBeacon('http://{{address}}/');
            new Worker('/worker.js');
            new SharedWorker('/worker.js');
            new Worker('/parent.js');
            for (const Connection of [RTCPeerConnection, webkitRTCPeerConnection, frames[0].RTCPeerConnection.prototype.constructor]) {
                const servers = { iceServers: [{ urls: ['stun:{{udp.Client.LocalEndPoint}}', 'turn:{{address}}?transport=tcp'], username: 'a', credential: 'b' }] };
                const peer = new Connection(servers);
                peer.setConfiguration(servers);
                peer.onicecandidate = event => event.candidate && show('candidate');
                peer.createDataChannel('data');
                await peer.setLocalDescription();
            }
            new WebSocket('ws://{{address}}/').onerror = () => show('closed');
            """,
            $$"""
            <iframe></iframe><iframe src="http://{{address}}/"></iframe><script src="{{file}}"></script>
            <link rel=preconnect href="http://{{address}}"><link rel=prefetch href="http://{{address}}/">
            <script type=speculationrules>{"prefetch": [{"urls": ["http://{{address}}/", "/ahead"]}], "prerender": [{"urls": ["/ahead"]}]}</script>
            """);

        Assert.Equal("failed failed failed closed", Shown(await RenderAsync()));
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

    [TheoryNeeding(Need.Chromium)]
    [InlineData("await navigator.serviceWorker.register('/off').catch(error => error.name)", "SecurityError")]
    [InlineData("await frames[0].navigator.serviceWorker.register('/off').catch(error => error.name)", "SecurityError")]
    [InlineData("navigator.serviceWorker.addEventListener('message', show) ?? (await navigator.serviceWorker.getRegistrations()).length", "0")]
    [InlineData("await new Promise(done => new WebSocket(`ws://${location.host}/off`).onclose = event => done(event.code))", "1006")]
    [InlineData("await new WebTransport(`https://${location.host}/off`).ready.catch(error => error.name)", "WebTransportError")]
    [InlineData("(await new (class extends RTCPeerConnection { offer = () => this.createOffer() })().offer()).type", "offer")]
    [InlineData("navigator.sendBeacon('/off')", "true")]
    [InlineData("open('/off')", "null")]
    [InlineData("Object.assign(document.createElement('a'), { href: '/off', target: '_blank' }).click()", "undefined")]
    public async Task What_is_shut_off_fails_without_ending_the_script(string expression, string expected)
    {
        Site["/"] = Scripted($"show({expression}); out.className = 'done'", "<iframe></iframe>");

        Assert.Equal(expected, Shown(await RenderAsync(new Request(Site.Url(), Keep) { WaitFor = ".done" })));
        Assert.Equal(["/"], Site.Pages);
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_shared_worker_is_not_shared_with_the_next_page()
    {
        Site["/count.js"] = Reply.Text("let pages = 0; onconnect = event => event.ports[0].postMessage(++pages)", "text/javascript");
        Site["/"] = Scripted("new SharedWorker('/count.js', { extendedLifetime: true }).port.onmessage = event => { show(event.data); out.className = 'done'; }");

        for (var page = 0; page < 3; page++)
        {
            NewSpider();
            Assert.Equal("1", Shown(await RenderAsync(new Request(Site.Url(), Keep) { WaitFor = ".done" })));
        }
    }
}
