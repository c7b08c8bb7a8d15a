using ScriptCrawler.Http;
using ScriptCrawler.Tests.Http;

namespace ScriptCrawler.Tests.Archives;

public sealed class RedactionTests : ArchiveTest
{
    private const string Secret = "hunter2hunter2";

    [Theory]
    [InlineData("user=ann&password=SECRET&page=N")]
    [InlineData("user%5Bpass%5D=SECRET&page=N")]
    [InlineData("kennung=SECRET&page=N")]
    [InlineData("""{"login":{"userPwd":"\"SECRET"},"page":N}""")]
    [InlineData("""{"query":"mutation { login(password: \"SECRET\") }","page":N}""")]
    [InlineData("<login><ns:Password>SECRET</ns:Password><page>N</page></login>")]
    [InlineData("--bSECRET\r\nContent-Disposition: form-data; name=\"pw\"\r\n\r\nSECRET\r\n"
        + "--bSECRET\r\nContent-Disposition: form-data; name=\"page\"\r\n\r\nN\r\n--bSECRET--\r\n")]
    public async Task A_posted_password_is_left_out_and_any_other_will_do_on_replay(string body)
    {
        Site["/"] = Reply.Html("<form><input name='kennung' class=wide TYPE=password></form>");
        Site.On("/login", hit => Reply.Text($"take {hit.Attempt}"));
        DownloadRequest Login(string password, string page) => Post(
            Site.Url("/login"),
            body.Replace("SECRET", password).Replace("N", page),
            ("Content-Type", body[0] == '-' ? $"multipart/form-data; boundary=b{password}" : "text/plain"));

        await RoundTripAsync(Client.Request(Site.Url()), Login(Secret, "1"), Login(Secret, "2"));

        Assert.DoesNotContain(Secret, Stored);
        Assert.Equal("take 2", await Replay().TextAsync(Login("other", "2")));
    }

    [Theory]
    [InlineData("Authorization", "Bearer " + Secret)]
    [InlineData("Proxy-Authorization", Secret)]
    [InlineData("X-Api-Key", Secret)]
    [InlineData("X-RapidAPI-Key", Secret)]
    [InlineData("X-CSRFToken", Secret)]
    [InlineData("Cookie", "theme=" + Secret + "; " + Secret)]
    [InlineData("Referer", "http://ann:" + Secret + "@site.test/?api_key=" + Secret)]
    public async Task A_header_is_stored_without_its_secret(string name, string value)
    {
        await RoundTripAsync(Client.Request(Site.Url(), "GET", (name, value)));

        Assert.DoesNotContain(Secret, Stored);
        Assert.Matches($"\r\n{name}: .*REDACTED", Stored);
    }

    [Fact]
    public async Task What_a_site_hands_out_is_left_out_but_its_cookies_are_still_set()
    {
        var cookies = (string[])[$"Set-Cookie: sid={Secret}; Path=/; Expires=Fri, 01 Jan 2100 00:00:00 GMT", $"X-Auth-Token: x{Secret}"];
        Site["/"] = Reply.Redirect($"/in;jsessionid={Secret}?s={Secret}", 302, cookies);
        Site.OnOther(_ => Reply.Text("in"));
        await ArchiveAsync(client => client.GetAsync(Site.Url()));

        var replay = Replay();
        replay.Time.Advance(TimeSpan.FromDays(100 * 365));
        Assert.Equal(("in", "REDACTED"), (await replay.TextAsync(Site.Url()), replay.Downloader.Cookies.Get(Site.Url(), "sid")));
        Assert.DoesNotContain(Secret, Stored);
    }

    [Fact]
    public async Task A_password_in_a_URL_is_in_no_record_in_any_spelling()
    {
        (Site["/"], Site["/next"]) = (Reply.Redirect("/next"), Reply.Text("in"));

        await RoundTripAsync(Client.Request(Site.Url().Replace("//", $"//ann:{Secret}@")));

        Assert.DoesNotContain(Secret, Stored);
        Assert.DoesNotContain(Site.Hits[0].Header("Authorization")[6..], Stored);
        Assert.Equal("in", await Replay().TextAsync(Site.Url()));
    }

    [Fact]
    public async Task An_argument_named_like_a_secret_is_left_out_wherever_it_is_sent()
    {
        Arguments["token"] = Secret;
        Site.OnOther(hit => Reply.Text($"{hit.Target.Length}"));

        await RoundTripAsync(
            Client.Request(Site.Url($"/bot{Secret}/list?k={Secret}"), "GET", ("X-Who", Secret)),
            Post(Site.Url(), $"[\"ann\",\"{Secret}\"]"));

        Assert.DoesNotContain(Secret, Stored);
    }

    [Fact]
    public async Task A_token_that_may_choose_the_page_is_left_out_and_still_chooses_it()
    {
        Site.OnOther(hit => Reply.Text(hit.Target[^1..]));
        await RoundTripAsync(Client.Request(Site.Url($"/?token={Secret}1")), Client.Request(Site.Url($"/?token={Secret}2")));

        Assert.DoesNotContain(Secret, Stored);
        Assert.Equal("2", await Replay().TextAsync(Site.Url($"/?token={Secret}2")));
        Assert.Equal("not in the archive", (await Replay().FailureAsync(Site.Url($"/?token={Secret}3"))).Reason);
    }

    [Fact]
    public async Task Ordinary_fields_stay()
    {
        const string Target = "/secret/password?q=red-shoes&pageToken=abcdef123456&compass=north&author=someone&key=title";
        Site.OnOther(_ => Reply.Text("", "text/plain", "Set-Cookie: last=red-shoes", "X-Next-Page-Token: abcdef123457"));

        await RoundTripAsync(Client.Request(Site.Url()), Client.Request(Site.Url(Target)));

        Assert.Contains($"GET {Target} HTTP/1.1", Stored);
        Assert.Contains("X-Next-Page-Token: abcdef123457", Stored);
    }

    [Fact]
    public async Task A_page_that_repeats_a_secret_is_kept_and_counted()
    {
        Site["/"] = Reply.Bytes(Records.Gzip($"Your key is {Secret}"), "text/plain", "Content-Encoding: gzip");

        var stats = await ArchiveAsync(client => client.GetAsync(Client.Request(Site.Url(), "GET", ("X-Api-Key", Secret))));

        Assert.Equal((1, Site.Url(), "X-Api-Key"), (stats.Echoes, stats.FirstEcho, Assert.Single(stats.Redacted)));
    }
}
