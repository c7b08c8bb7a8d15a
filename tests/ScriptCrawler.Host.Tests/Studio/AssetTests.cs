using System.Net;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class AssetTests : StudioTest
{
    /// <summary>The addresses that the first page's copy has for its files.</summary>
    private async Task<string[]> ShowAsync(string html, params string[] options)
    {
        Site["/"] = Reply.Html(ListOf(1) + html);
        await OpenAsync(Spider, options);
        return AddressesIn((await Client.AskAsync("page", new { page = Client.FirstPage })).ToJsonString());
    }

    private string[] AddressesIn(string text) => [.. Regex.Matches(text, @"\.\./(assets/\d+)").Select(found => Url + found.Groups[1].Value)];

    [Fact]
    public async Task Styles_and_what_they_name_are_fetched_once_by_the_crawler_with_its_cookies()
    {
        Site["/in"] = Reply.Redirect("/", 302, "Set-Cookie: visit=1");
        Site["/a.css"] = Reply.Redirect("/css/b.css");
        Site["/css/b.css"] = Reply.Text("@import 'c.css'; p { background: URL( \"d.png\" ); mask: url(#own) }", "text/css");
        Site["/css/c.css"] = Reply.Text("b { color: red }");
        Site["/css/d.png"] = Reply.Bytes([1, 2], "image/png");
        Site["/"] = Reply.Html(ListOf(1) + "<link rel=stylesheet href=a.css>");
        await OpenAsync(Spider.Replace("SITE/", "SITE/in"), "-s", "UserAgent=pot-bot");
        var sheet = AddressesIn((await Client.AskAsync("page", new { page = Client.FirstPage })).ToJsonString()).Single();

        var css = await Http.GetStringAsync(sheet);

        Assert.Equal(css, await Http.GetStringAsync(sheet));
        Assert.Contains("url(#own)", css);
        Assert.Equal("text/css", (await Http.GetAsync(AddressesIn(css)[0])).Content.Headers.ContentType.MediaType);
        Assert.Equal([1, 2], await Http.GetByteArrayAsync(AddressesIn(css)[1]));
        Assert.Equal(["/in", "/", "/a.css", "/css/b.css", "/css/c.css", "/css/d.png"], Site.Pages);
        Assert.Equal(("pot-bot", "visit=1"), (Site.Hits[^1].Header("User-Agent"), Site.Hits[^1].Header("Cookie")));
    }

    [Fact]
    public async Task The_address_guard_and_robots_txt_hold_for_pictures_and_their_redirects()
    {
        using var other = new TestSite("127.0.0.2");
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /private");
        Site["/moved.png"] = Reply.Redirect(other.Url("/b.png"));
        var pictures = await ShowAsync($"<img src={other.Url("/a.png")}><img src=/moved.png><img src=/private.png><img src=file:///x.png>");

        var answers = await Task.WhenAll(pictures.Select(Http.GetAsync));

        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.BadGateway, answer.StatusCode));
        Assert.Equal(["private address", "private address", "robots.txt"], await Task.WhenAll(answers.Select(answer => answer.Content.ReadAsStringAsync())));
        Assert.Empty(other.Hits);
        Assert.DoesNotContain("/private.png", Site.Pages);
    }

    [Fact]
    public async Task A_site_s_file_is_never_served_as_a_page_or_a_script()
    {
        Site["/a"] = Reply.Html("<script>alert(1)</script>");
        Site["/b"] = Reply.Text("alert(1)", "text/javascript");
        Site["/c"] = Reply.Text("<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>", "image/svg+xml");

        var answers = await Task.WhenAll((await ShowAsync("<img src=/a><img src=/b><img src=/c>")).Select(Http.GetAsync));

        Assert.Equal(["application/octet-stream", "application/octet-stream", "image/svg+xml"], answers.Select(answer => answer.Content.Headers.ContentType.MediaType));
        Assert.All(answers, answer => Assert.Matches("^default-src 'none'.*; sandbox;", answer.Headers.GetValues("Content-Security-Policy").Single()));
        Assert.All(answers, answer => Assert.Equal(["nosniff"], answer.Headers.GetValues("X-Content-Type-Options")));
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_rendered_page_is_shown_as_its_scripts_left_it()
    {
        Site["/"] = Reply.Html($"<body><script>document.body.innerHTML = {System.Text.Json.JsonSerializer.Serialize(ListOf(1, 2))}</script>");
        await OpenAsync(Spider, "-s", "Render=true");

        await PickAsync(".price");

        Assert.Equal(["1.50", "2.50"], Client.Column("price"));
        Assert.Contains(NameOf(2), (await Client.AskAsync("page", new { page = Client.FirstPage }))["nodes"].AsArray().Select(node => (string)node["text"]));
        Assert.Equal(["/"], Site.Pages);
    }
}
