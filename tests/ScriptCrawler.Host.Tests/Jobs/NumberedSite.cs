using System.Globalization;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Pages /0, /1 and so on, behind a session cookie that /0 sets, and a spider that emits each page's number.</summary>
internal sealed class NumberedSite : IDisposable
{
    private readonly int pages;

    public NumberedSite(TempFolder folder, int pages)
    {
        this.pages = pages;
        Site.OnOther(AnswerAsync);
        folder.Write("spider.csx", """
            Settings.HostConcurrency = 8;
            Start(Arg("url"), Page);
            Rule(Links(), Page, follow: true);
            void Page(Response page) => page.Emit(new { number = int.Parse(page.Css("h1").Text()) });
            """);
    }

    public TestSite Site { get; } = new();

    /// <summary>Runs before each page is answered.</summary>
    public Func<Hit, Task> Wait { get; set; } = _ => Task.CompletedTask;

    public string[] Run(string job, params string[] more) => ["run", "spider.csx", "-a", $"url={Site.Url("/0")}", "--job", job, .. more];

    public void ExpectEachOnce(string jsonLines) => Assert.Equal(
        Enumerable.Range(0, pages),
        jsonLines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => (int)JsonNode.Parse(line)!["number"]!).Order());

    public void Dispose() => Site.Dispose();

    private async Task<Reply> AnswerAsync(Hit hit)
    {
        await Wait(hit);
        var number = int.Parse(hit.Path[1..], CultureInfo.InvariantCulture);
        var links = Enumerable.Range(1, 4).Select(link => $"<a href='/{((number * 4) + link) % pages}'>on</a>");
        var html = $"<h1>{number}</h1>{string.Concat(links)}";
        return number == 0 ? Reply.Html(html, "Set-Cookie: session=1") : hit.Header("Cookie") == "session=1" ? Reply.Html(html) : Reply.Empty(403);
    }
}
