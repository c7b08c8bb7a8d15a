// Collects the transcripts of CBS's "Face the Nation". docs/tutorial.md builds this spider step by step.
//
//     scriptcrawl run ftn.csx -O ftn.csv                 reads the bundled sample, whose text is invented
//     scriptcrawl run ftn.csx -O ftn.csv -a live=true    reads the real site, whose markup may have changed

if (!Arg("live", false))
{
    Settings.Mirror = Beside("sites");
    Log.LogInformation("The sample's text is invented. -a live=true reads the real site, whose markup may have changed.");
}

Settings.KeepOrder = true;
AllowDomains("www.cbsnews.com");
Start("http://www.cbsnews.com/news/face-the-nation-transcripts-2015/", YearIndex);

// Only links in the article's body count. Links to PDFs are left alone by default.
var entry = "//div[@id='article-entry']";
Rule(Links(allow: @"transcripts-20\d\d/", restrictXPath: entry), YearIndex, follow: true);
Rule(Links(allow: @"-([0-2]?\d|3[01])-", restrictXPath: entry), Episode, follow: true);   // a day: -7-, -23-
Rule(Links(allow: "/ftn/main20", restrictXPath: entry), Episode, follow: true);           // older episodes

void YearIndex(Response page) => Log.LogInformation($"Reading the index {page.Url}");

void Episode(Response page)
{
    var title = page.XPath("//article/header/h1[@class='title']").Text();
    var time = page.XPath("//article/header//span[@class='time']").Text();
    var text = page.XPath(entry).Text().ToAscii().Squish();

    // Take apart a title such as: "Face the Nation" transcript for Sept. 4, 2011: Ada Example, Bo Sample
    var day = Regex.Match(title, @"[A-Za-z]+\W*\d+\w*").Value;     // the first word with a number after it: Sept. 4
    var rest = title.Split(day, 2).Last();                         // all that comes after that
    var year = Regex.Match(rest, @"^[, ]+(19|20)\d\d\b").Value;    // a year, if one comes next: , 2011

    // The guests come after the year and any punctuation. Brackets around all of them are dropped.
    var guests = rest.Substring(year.Length).TrimStart(" :;,.|/•·…-‐‑‒–—―".ToCharArray());
    if (Regex.IsMatch(guests, @"^\([^()]*\)$"))
    {
        guests = guests.Trim('(', ')');
    }

    var published = time.ToDate();
    var shown = $"{day}{year}".ToDate();
    if (year == "")
    {
        // Take the publication's year. But a December show that was published in January is from the year before.
        shown = $"{day}, {published?.Year}".ToDate();
        if (shown?.Month == 12 && published?.Month == 1)
        {
            shown = shown?.AddYears(-1);
        }
    }

    var isTranscript = Regex.IsMatch(title, @"^\W*Face the Nation\W+transcript", RegexOptions.IgnoreCase);
    var hasTime = published != null && time.Contains(":");
    if (!isTranscript || !hasTime || shown == null || text == "")
    {
        Log.LogWarning($"Not a transcript: {page.Url} has the title '{title}', the time '{time}' and {text.Length} characters");
        return;
    }

    // One item for each part, because a spreadsheet's cell holds at most 32,767 characters.
    var part = 1;
    foreach (var piece in text.Chunks(32_700))
    {
        page.Emit(new
        {
            year = shown?.Year,
            month = shown?.ToString("MMMM"),
            monthnr = shown?.Month,
            day = shown?.Day,
            title,
            guests,
            text = piece,
            part,
            Tyear = published?.Year,
            Tmonth = published?.ToString("MMMM"),
            Tday = published?.Day,
            Ttime = published?.ToString("h:mm tt"),
        });
        part = part + 1;
    }
}
