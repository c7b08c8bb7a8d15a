// Reads the rows of a CSV file, of any size.
//
//     scriptcrawl dev csvfeed.csx                   shows the first items, and again each time you save
//     scriptcrawl run csvfeed.csx -O items.jsonl    reads it all

Settings.KeepOrder = true;
AllowDomains("example.com");

// The delimiter is detected. For a file with no header row, add headers: ["name", "price"].
CsvFeed("https://example.com/feed.csv", Row);

// This is called for each row, and keeps it whole. To pick columns:
//     page.Emit(new { name = row["name"], price = decimal.Parse(row["price"]) })
void Row(Response page, CsvRow row) => page.Emit(row);
