namespace ScriptCrawler.Host.Tests.Authoring;

/// <summary>Pieces of an invented shop, with the furniture that a real one has around its list.</summary>
internal static class Shop
{
    public static readonly string[] Names =
        ["Amber Kettle", "Birch Tray", "Copper Ladle", "Dune Bowl", "Elm Spoon", "Fern Jug", "Granite Mortar", "Heather Cloth", "Iron Skillet", "Juniper Board", "Kelp Basket", "Linen Apron"];

    public static string Each(int count, Func<int, string> html, int from = 0) => string.Concat(Enumerable.Range(from, count).Select(html));

    public static string Card(int number) => $"""
        <li class="product css-{number}x9k2"><a href="/p/{number}"><img src="data:image/gif;base64,R0" data-src="/img/{number}.jpg"></a>
        <h3><a href="/p/{number}">{Names[number]}</a></h3>{(number == 1 ? "" : $"<span class=price>£{number + 1}.50</span>")}
        <span class="maker">Works {(char)('A' + number)}</span><button>Add to basket</button></li>
        """;

    public static string Page(string content, string title = "Kitchen", string language = "en") => $"""
        <!doctype html><html lang="{language}"><title>{title} | Hearth</title>
        <nav><ul>{Each(30, number => $"<li><a href=/c/{number}>Department number {number}</a></li>")}</ul></nav>
        <div id="content"><h1>{title}</h1>{content}</div>
        <div class="sidebar"><h2>Seen lately</h2>{Each(4, number => $"<div class=teaser><a href=/old/{number}>Old thing {(char)('a' + number)}</a> <b>£{number}.99</b></div>")}</div>
        <footer>{Each(8, number => $"<a href=/f/{number}>Small print {number}</a>")}</footer>
        """;

    public static string List(int from, int count, string? next = null) =>
        Page($"<ul>{Each(count, Card, from)}</ul>{(next is null ? "" : $"<div class=pagination><a rel=next href='{next}'>Next</a></div>")}");

    public static string Product(int number) => Page(
        $$$"""
        <script type="application/ld+json">{"@type": "Product", "name": "{{{Names[number]}}}", "sku": "00{{{number}}}", "brand": {"name": "Brand {{{(char)('Q' + number % 5)}}}"},
        "description": "All about thing {{{number}}}.", "offers": {"price": "{{{number + 1}}}.50"}}</script>
        <table><tr><th>Material<td>Stuff {{{(char)('k' + number)}}}<tr><th>Delivery<td>Free</table>
        """,
        Names[number]);

    public static string Story(string title, string author) => Page(
        $"""
        <meta property="article:published_time" content="2024-05-06T07:08:00Z"><meta name="author" content="{author}">
        <article>{Each(5, number => $"<p>Paragraph {number} of {title} goes on for a good while, as the paragraphs of a story do, and it ends with a full stop.</p>")}</article>
        """,
        title);
}
