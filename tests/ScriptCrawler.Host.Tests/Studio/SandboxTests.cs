using System.Collections.Concurrent;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class SandboxTests : StudioPageTest
{
    private const string Markup = "<img src=x onerror=top.ran=1><b id=injected>";

    [FactNeeding(Need.Chromium)]
    public async Task Nothing_of_a_hostile_page_runs_or_makes_the_browser_contact_another_host()
    {
        using var other = new TestSite("127.0.0.2");
        Site["/sheet.css"] = Reply.Text($"li {{ background: \\75rl({other.Url("/escaped")}) }} h1 {{ color: rgb(1, 2, 3) }}", "text/css");
        Site["/"] = Reply.Html(ListOf(1, 2) + """
            <base href="OTHER/" target=_top><meta http-equiv=refresh content="60;OTHER/refresh">
            <link rel=stylesheet href="SITE/sheet.css"><link rel=preconnect href=OTHER><link rel=prefetch href=OTHER/prefetch><link rel=icon href=OTHER/icon>
            <script>top.ran = 1</script><script src=OTHER/script></script>
            <style>@import "OTHER/import"; h3 { background: image-set("OTHER/set" 1x) } @font-face { font-family: f; src: url(OTHER/font) } * { font-family: f }</style>
            <img src=OTHER/picture srcset="OTHER/srcset 2x" onerror="top.ran = 1"><table background=OTHER/background><tr><td onclick="top.ran = 1">cell</table>
            <iframe src=OTHER/frame srcdoc="<script>top.ran = 1</script>"></iframe><object data=OTHER/object></object><embed src=OTHER/embed><video poster=OTHER/poster></video>
            <svg onload="top.ran = 1"><image href=OTHER/image /><use href=OTHER/use#a /><rect fill="url(OTHER/fill#a)" /><script>top.ran = 1</script></svg>
            <form action=OTHER/form><input id=append name=append autofocus><input type=image src=OTHER/input><button formaction=OTHER/button>Send it</button></form>
            <p><a id=out href=OTHER/link ping=OTHER/ping target=_top>A way out</a> <a id=code href="javascript:top.ran = 1">Some code</a><x" y>odd</x">
            """.Replace("OTHER", other.Origin).Replace("SITE", Site.Origin));
        await OpenAsync();
        await ShowAsync();
        var requests = new ConcurrentQueue<string>();
        Tab.Response += (_, received) => requests.Enqueue(received.Response.Url);
        await Tab.ReloadAsync();
        await UntilAsync("document.querySelector('iframe.built')");
        await UntilAsync("getComputedStyle(document.querySelector('iframe').contentDocument.querySelector('h1')).color === 'rgb(1, 2, 3)'");

        foreach (var (css, value) in new[] { ("button", "Send it"), ("#out", "A way out"), ("#code", "Some code"), ("td", "cell") })
        {
            await PointAsync(css, value);
            await UntilTextAsync("#items tbody", value);
        }
        var copy = await InPageAsync<string>("page.documentElement.outerHTML");

        Assert.Empty(other.Hits);
        Assert.All(requests, url => Assert.StartsWith(Url, url));
        Assert.All(Site.Hits, hit => Assert.StartsWith("ScriptCrawler", hit.Header("User-Agent")));
        Assert.Equal((Url, false), (Tab.Url, await Tab.EvaluateExpressionAsync<bool>("'ran' in window")));
        Assert.DoesNotMatch("<(script|form|meta|base|iframe|object|embed)|top.ran", copy);
        Assert.DoesNotContain(new Uri(Url).AbsolutePath.Trim('/'), copy);

        // The frame holds by itself, should anything get past the copying.
        await InPageAsync<object>($"page.body.append(Object.assign(page.createElement('img'), {{ src: '{other.Url("/direct")}', onerror: () => {{ top.blocked = 1; }} }}))");
        await UntilAsync("window.blocked");
        Assert.Empty(other.Hits);
        Assert.Equal("allow-same-origin", await Tab.EvaluateExpressionAsync<string>("document.querySelector('iframe').sandbox.value"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task Missing_files_and_what_only_a_page_s_scripts_would_take_away_do_not_hinder_pointing()
    {
        Site["/"] = Reply.Html(ListOf(1, 2, 3).Replace("</h3>", "</h3><a class=over href=/></a>") + """
            <style>body { visibility: hidden } li { position: relative } .over, .notice { position: absolute; inset: 0 } .notice { position: fixed }</style>
            <div class=notice>Cookies?</div><link rel=stylesheet href=/gone.css><img src=/gone.png>
            """);
        await OpenAsync();
        await ShowAsync();

        await PointAsync(".price", "Add price");

        await UntilColumnsAsync("title", "price");
        await UntilTextAsync("#missing[title*='HTTP 404']", "2 files missing");
    }

    [FactNeeding(Need.Chromium)]
    public async Task Scraped_text_stays_text_in_the_page_and_in_the_download()
    {
        Site["/"] = Reply.Html($"<ul><li class=pot><h3>{System.Net.WebUtility.HtmlEncode(Markup)}</h3><li class=pot><h3>=1+1</h3></ul>");
        await OpenAsync(Spider.Replace("My pots", Markup).Replace("page.Follow", "Log.LogWarning(page.Css(\"h3\").Text());\npage.Follow"));
        await ShowAsync();

        await HoverAsync("h3", "Select title");
        await Tab.TypeAsync("#try", "h3");
        await ClickAsync("#run");
        foreach (var part in new[] { "#items tbody", "#script", "#messages", "#trial", "#crawl-messages" })
        {
            await UntilTextAsync(part, Markup);
        }

        Assert.False(await Tab.EvaluateExpressionAsync<bool>("'ran' in window || 'injected' in window"));
        Assert.Contains("'=1+1", File.ReadAllText(await DownloadAsync("spider.csv")));
    }
}
