using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Shell;

/// <summary>An invented shop's page.</summary>
internal static class SamplePage
{
    public const string Html = """
        <!doctype html><title>Shop</title>
        <nav><a href="/">Home</a> <a href="/about">About</a></nav>
        <h1>Tea &amp; cups</h1>
        <ul id="goods">
        <li class="css-1x2y3z good odd"><a href="/tea/1">Green <b>tea</b></a> <span class="mt-2 price">3.50</span>
        <li class="css-1x2y3z good even"><a href="/tea/2">Black tea</a> <span class="mt-2 price">4.00</span>
        <li class="css-1x2y3z good odd"><a href="/cup.pdf">White cup</a> <span class="mt-2 price">9.00</span>
        </ul>
        <table id="stock"><tr><td>Leeds<td>12<tr><td>York<td>17<tr><td>Hull<td>25</table>
        <dl><dt>It's "new"<dd>Since May<dt>Origin<dd>Assam</dl>
        <p class="size:big">Free delivery</p><p id="ember1234"> Closed
        on Sundays </p><img alt="A teapot">
        <script>var offer = "Secret offer";</script>
        """;

    public static async Task<Response> OpenAsync(string html = Html)
    {
        using var folder = new TempFolder();
        await using var visitor = await PageVisitor.OpenAsync(new Spider());
        return await visitor.GetAsync(LocalPage.UrlOf(folder.Write("page.html", html)));
    }
}
