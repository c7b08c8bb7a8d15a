namespace ScriptCrawler.Host.Tests.Repairing;

/// <param name="Badge">"" for most.</param>
public sealed record Book(string Title, string Author, string Price, int Stock, string Badge = "")
{
    public string Path => $"/books/{Title.ToLowerInvariant().Replace(' ', '-')}";
}

/// <summary>An invented shop's books, and its pages in any design.</summary>
public static class Bookshop
{
    public static IReadOnlyList<Book> Books { get; } =
    [
        new("The Salt Orchard", "Mira Voss", "£12.50", 4, "Signed copy"),
        new("Winter Ferries", "Tomas Brandt", "£8.99", 17),
        new("A Field of Lamps", "Ines Calder", "£21.00", 2),
        new("Nine Small Rivers", "Owen Pell", "£15.25", 31),
        new("The Clockmender", "Ruth Amari", "£9.40", 8),
        new("Letters to a Heron", "Jon Haldane", "£18.75", 12),
    ];

    /// <summary>A month later: no book is the same.</summary>
    public static IReadOnlyList<Book> OtherBooks { get; } =
    [
        new("Under the Quarry", "Lena Marsh", "£11.20", 6),
        new("Paper Harbours", "Ivo Renn", "£7.35", 23),
        new("The Last Tram Home", "Sara Oduya", "£24.10", 1),
        new("Moss and Iron", "Pavel Dunn", "£13.80", 40),
        new("An Atlas of Drizzle", "Edith Crane", "£16.60", 9),
    ];

    /// <summary>A week later: every price is another, one book has gone and one has come.</summary>
    public static IReadOnlyList<Book> RepricedBooks { get; } =
        [OtherBooks[0], .. Books.Skip(1).Select((book, index) => book with { Price = $"£{30 + (3 * index)}.95" })];

    public static string Page(string content) => $"""
        <!DOCTYPE html><title>The bookshop</title>
        <nav><ul><li><a href="/">Home</a></li><li><a href="/about">About us</a></li><li><a href="/basket">Your basket</a></li></ul></nav>
        <main>{content}</main>
        <footer><p>Postage is <b>£2.95</b> for any order.</p></footer>
        """;

    public static string Each(IEnumerable<Book> books, Func<Book, string> record) => string.Join('\n', books.Select(record));

    public static string List(IEnumerable<Book> books) => Page($"""<div id="shelf">{Each(books, book => $"""
        <div class="book"><h2><a class="name" href="{book.Path}">{book.Title}</a></h2><p class="author">{book.Author}</p>
        <span class="price">{book.Price}</span> <span class="stock">{book.Stock} left</span>
        {(book.Badge == "" ? "" : $"<em class=badge>{book.Badge}</em>")}</div>
        """)}</div>""");

    /// <summary>The same with other names, a wrapper, and the fields in another order.</summary>
    public static string Tiles(IEnumerable<Book> books) => Page($"""<section class="grid">{Each(books, book => $"""
        <div class="cell"><article class="tile">
        <div class="buy"><span class="left">{book.Stock} left</span> <b class="amount">{book.Price}</b></div>
        <h3><a href="{book.Path}">{book.Title}</a></h3><p class="by">{book.Author}</p>
        {(book.Badge == "" ? "" : $"<em class=flag>{book.Badge}</em>")}</article></div>
        """)}</section>""");

    public static string Table(IEnumerable<Book> books, params string[] headings) => Page($"""
        <table id="books"><tr>{string.Concat(headings.Select(heading => $"<th>{heading}</th>"))}</tr>
        {Each(books, book => $"<tr>{string.Concat(headings.Select(heading => $"<td>{Cell(book, heading)}</td>"))}</tr>")}</table>
        """);

    public static string Details(Book book, string heading = "h1 class=title", string price = "price") => Page($"""
        <ol class="crumbs"><li><a href="/">Books</a></li><li>{book.Title}</li></ol>
        <{heading}>{book.Title}</{heading.Split(' ')[0]}>
        <dl><dt>Author</dt><dd>{book.Author}</dd><dt>In stock</dt><dd>{book.Stock}</dd></dl>
        {(price == "" ? "" : $"<p class={price}>{book.Price}</p>")}
        <aside><h4>You may like</h4>
        {Each(OtherBooks.Take(2), other => $"<p><a href='{other.Path}'>{other.Title}</a> <i>{other.Price}</i></p>")}</aside>
        """);

    private static string Cell(Book book, string heading) => heading switch
    {
        "Title" => book.Title,
        "Author" => book.Author,
        "Price" or "Cost" => book.Price,
        "Stock" => $"{book.Stock}",
        _ => $"{book.Title.Length * 13}",
    };
}
