using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Net.WebSockets;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class AccessTests : StudioTest
{
    private static readonly string[] Routes = ["", "app/main.js", "frame/standard", "assets/0", "download/csv"];

    private static async Task<HttpStatusCode> StatusAsync(string url, string header = null, string value = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.TryAddWithoutValidation(header ?? "Accept", value ?? "*/*");
        using var response = await Http.SendAsync(request);
        return response.StatusCode;
    }

    [Fact]
    public async Task Every_route_needs_the_secret_its_own_host_and_its_own_origin()
    {
        Site["/"] = Reply.Html(ListOf(1) + "<img src=/a.png>");
        Site["/a.png"] = Reply.Text("png");
        await OpenAsync();
        await Client.AskAsync("page", new { page = Client.FirstPage });
        await Client.AskAsync("run");
        await Eventually.True(() => (string)Client.Run?["status"] == "finished");
        var own = new Uri(Url);
        var origin = own.GetLeftPart(UriPartial.Authority);

        foreach (var route in Routes)
        {
            Assert.Equal(HttpStatusCode.OK, await StatusAsync(Url + route, "Origin", origin));
            Assert.All(
                [
                    await StatusAsync($"{origin}/{route}"),
                    await StatusAsync($"{Url[..^2]}/{route}"),
                    await StatusAsync($"{origin}/{new string('0', 32)}/{route}"),
                    await StatusAsync(Url + route, "Host", $"rebound.example:{own.Port}"),
                    await StatusAsync(Url + route, "Host", "127.0.0.1:1"),
                    await StatusAsync(Url + route, "Origin", Site.Origin),
                    await StatusAsync(Url + route, "Origin", "null"),
                ],
                status => Assert.Equal(HttpStatusCode.Forbidden, status));
        }
        await Assert.ThrowsAsync<WebSocketException>(() => StudioClient.ConnectAsync($"{origin}/"));
        await Assert.ThrowsAsync<WebSocketException>(() => StudioClient.ConnectAsync(Url, Site.Origin));
    }

    [Fact]
    public async Task It_listens_on_one_loopback_address_whatever_the_environment_says_and_the_browser_s_link_works_once()
    {
        var browser = Folder.Write("browser.sh", "echo \"$1\" > opened.part; mv opened.part opened.txt");
        await StartAsync([], new() { ["BROWSER"] = $"sh {browser}", ["ASPNETCORE_URLS"] = "http://127.0.0.2:0", ["ASPNETCORE_PREFERHOSTINGURLS"] = "true" });
        await Eventually.True(() => File.Exists(Folder["opened.txt"]));
        var (own, opened) = (new Uri(Url), Folder.Read("opened.txt").Trim());

        // The address that it prints is the one that the server has bound.
        Assert.Equal("127.0.0.1", own.Host);
        Assert.DoesNotContain(IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners(), listener => listener.Port == own.Port && listener.Address.Equals(IPAddress.Any));
        Assert.DoesNotContain(own.AbsolutePath.Trim('/'), opened);
        Assert.Equal(own.AbsolutePath, (await Http.GetAsync(opened)).Headers.Location.ToString());
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(opened));
    }

    [Fact]
    public async Task Each_start_has_its_own_secret_and_its_pages_have_strict_policies()
    {
        await StartAsync([]);
        using var second = CommandProcess.Start(Folder, "studio", "--no-open");
        await Eventually.True(() => second.Output.Contains('\n'));
        async Task<string> PolicyAsync(string route) => (await Http.GetAsync(Url + route)).Headers.GetValues("Content-Security-Policy").Single();

        Assert.Matches("^/[0-9a-f]{32}/$", new Uri(Url).AbsolutePath);
        Assert.NotEqual(new Uri(Url).AbsolutePath, new Uri(second.Output.Trim()).AbsolutePath);
        Assert.StartsWith("default-src 'none'", await PolicyAsync(""));
        Assert.Contains($"frame-ancestors 'none'; script-src {Url}app/;", await PolicyAsync(""));
        Assert.DoesNotContain("unsafe", await PolicyAsync(""));
        Assert.Contains("sandbox allow-same-origin;", await PolicyAsync("frame/standard"));
        Assert.Equal(["no-referrer"], (await Http.GetAsync(Url)).Headers.GetValues("Referrer-Policy"));
    }

    [Theory]
    [InlineData(2, "There is no spider boks", "boks")]
    [InlineData(2, "not a valid http or https URL", "ftp://a.example/")]
    [InlineData(2, "--port 70000: expected", "--port", "70000")]
    [InlineData(2, "Dealy", "-s", "Dealy=1")]
    [InlineData(1, "Choose another with --port", "--port", "TAKEN")]
    public async Task A_wrong_start_is_explained(int status, string message, params string[] arguments)
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        using var run = await RunAsync(["studio", "--no-open", .. arguments.Select(word => word.Replace("TAKEN", $"{((IPEndPoint)taken.LocalEndpoint).Port}"))]);

        Assert.Contains(message, run.ExitsWith(status).Errors);
        Assert.Empty(run.Output);
    }

    [Fact]
    public async Task A_crawl_loads_none_of_the_studio()
    {
        Save("""
            Start("SITE/", page => page.Emit(new { loaded = AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name).ToList() }));
            """);

        using var run = await RunAsync("run", "spider");

        Assert.Contains("ScriptCrawler.Hosting", run.ExitsWith(0).Output);
        Assert.DoesNotMatch("AspNetCore|Studio", run.Output);
    }
}
