using System.Text.Json.Nodes;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Diagnostics;

/// <summary>A shop with three lists of six books, and some pages of other kinds.</summary>
public abstract class ShopTest : CommandTest
{
    protected ShopTest()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /private");
        for (var list = 1; list <= 3; list++)
        {
            var books = string.Concat(Enumerable.Range((list * 6) - 5, 6).Select(Book));
            Site[$"/list/{list}"] = Reply.Html($"<h1>Shop</h1><div id=books>{books}</div>{(list < 3 ? $"<li class=next><a href=/list/{list + 1}>Next</a>" : "")}");
        }
        for (var book = 1; book <= 18; book++)
        {
            Site[$"/book/{book}"] = Reply.Html($"<h1>Shop\e[2J</h1><main><h1>Book {book}</h1></main><a href=/book/{(book % 18) + 1}>related</a>");
        }
        Site["/table"] = Reply.Html("<table><tr><td>a<tr><td>b</table><script src=/count.js></script>");
        Site["/app"] = Reply.Html("<nav>Home</nav><div id=root></div><script src=/app.js></script>");
        Site["/api"] = Reply.Text("""{"books":[]}""", "application/json");
        Site["/feed"] = Reply.Text("<rss xmlns:g='urn:g'><item><g:price>1</g:price></item></rss>", "text/xml");
    }

    protected JsonNode Stats => JsonNode.Parse(Folder.Read("stats.json"))!;

    protected string[] Kinds => [.. Stats["findings"]!.AsArray().Select(finding => (string)finding!["kind"]!)];

    /// <summary>The summary and the log of a run of the script.</summary>
    protected async Task<string> CrawlAsync(string script, params string[] options)
    {
        Save(script);
        using var run = await RunAsync(["run", "spider.csx", "--stats", "stats.json", .. options]);
        return run.Errors;
    }

    private static string Book(int number) =>
        $"<article class='book card'><h2><a href=/book/{number}>Book {number}</a></h2><p class=price>£{number}.50</p>{(number == 1 ? "<b>Sale</b>" : "")}</article>";
}
