// Reads a stock list as a spreadsheet saved it: a BOM, a title above the header, semicolons and decimal commas.
//   scriptcrawl run spiders/csvfeed.csx -O stock.sqlite

Settings.Mirror = Beside("sites");   // a bundled sample site; its text is invented

CsvFeed("https://garden.example/stock.csv", (page, row) => page.Emit(new
{
    name = row["name"],
    price = decimal.Parse(row["price"].Replace(',', '.')),
    inStock = int.Parse(row["in stock"]),
}));
