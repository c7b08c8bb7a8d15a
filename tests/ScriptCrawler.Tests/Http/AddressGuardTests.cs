using System.Net;
using ScriptCrawler.Http;
using ScriptCrawler.Http.Addresses;

namespace ScriptCrawler.Tests.Http;

public class AddressGuardTests : SiteTests
{
    private const string Public = "203.0.113.7";

    [Theory]
    [InlineData(true, "0.0.0.0 10.1.2.3 100.64.0.1 127.9.9.9 169.254.0.9 172.31.0.1 192.168.0.1 198.18.0.1 224.0.0.1 255.255.255.255")]
    [InlineData(true, ":: ::1 ::10.0.0.1 ::ffff:10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1:: 2001::1 fd00::1 fe80::1 ff02::1")]
    [InlineData(false, "203.0.113.7 100.128.0.1 172.32.0.1 2001:db8::1 ::ffff:203.0.113.7 64:ff9b::203.0.113.7")]
    public void Addresses_are_known_as_private_in_every_disguise(bool isPrivate, string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.Equal(isPrivate, PrivateAddresses.Contains(IPAddress.Parse(address))));

    [Theory]
    [InlineData("http://intranet.test/")]
    [InlineData("http://sub.named.test/")]
    [InlineData("http://0x7f.1/")]
    [InlineData("http://[::ffff:127.0.0.1]/")]
    [InlineData("http://app.localhost./")]
    public async Task A_private_host_that_is_not_named_is_never_connected_to(string url)
    {
        var network = new FakeNetwork(Site) { Answer = ["10.0.0.1"] };
        await using var client = new Client(Client.Plain with { ObeyRobots = true }, network);
        client.Downloader.NameHost("named.test");

        Assert.Equal("private address", Assert.IsType<DownloadSkipped>(await client.OnceAsync(url)).Reason);
        Assert.IsType<DownloadSkipped>(await client.Downloader.DownloadSubRequestAsync(Client.Request(url), default));
        Assert.Empty(network.Asked);
        Assert.Contains("AllowPrivateAddresses", client.Log.Text);
    }

    [Theory]
    [InlineData("Named.test", "10.0.0.1", false, true)]
    [InlineData("Named.test", Public, false, false)]
    [InlineData("other.test", Public, true, true)]
    public async Task A_named_host_may_be_private_unless_it_was_first_public(string named, string first, bool allowAny, bool isFetched)
    {
        Site["/"] = Reply.Html("", "Connection: close");
        var network = new FakeNetwork(Site) { Answer = [first] };
        await using var client = new Client(Client.Plain with { AllowPrivateAddresses = allowAny }, network);
        client.Downloader.NameHost(named);
        await client.GetAsync("http://named.test/");
        network.Answer = ["10.0.0.1"];

        Assert.Equal(isFetched, await client.OnceAsync("http://named.test/") is DownloadResponse);
    }

    [Fact]
    public async Task Only_public_addresses_are_tried_and_a_silent_one_is_passed_over()
    {
        var network = new FakeNetwork(Site) { Answer = ["10.0.0.1", "2001:db8::1", Public], Silent = "2001:db8::1" };
        await using var client = new Client(null, network);

        await client.GetAsync("http://bücher.test/");

        Assert.Equal(["2001:db8::1", Public], network.Asked);
        Assert.Equal("xn--bcher-kva.test", Site.Hits[0].Header("Host"));
    }

    [Fact]
    public async Task A_named_IPv6_address_is_reached()
    {
        await using var client = new Client(null, new FakeNetwork(Site));
        client.Downloader.NameHost("[::ffff:10.0.0.1]");

        Assert.Equal(404, (await client.GetAsync("http://[::ffff:10.0.0.1]:8080/")).Status);
    }

    [Fact]
    public async Task An_unknown_host_is_reported_as_that_and_not_as_a_fault_of_robots_txt()
    {
        await using var client = new Client(Client.Plain with { ObeyRobots = true }, new FakeNetwork(Site));

        var failure = await client.FailureAsync("http://missing.test/");

        Assert.Equal(("unknown host", false), (failure.Reason, failure.IsTransient));
    }
}
