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

// Takes a title apart, such as: "Face the Nation" transcript for Sept. 4, 2011: Ada Example, Bo Sample
var titlePattern = new Regex(
    """
    ^\W* Face \s the \s Nation \W+ transcripts? \W+ (for \W+)?
    (?<month> [a-z]{3,}) \W* (?<day> [0-9]{1,2}) (st|nd|rd|th)? \b
    ([,\s]+ (?<year> (19|20)[0-9]{2}) \b)?                 # perhaps the year
    [\s\p{Pd}:;,.|/•·…]*                                   # dashes and other punctuation
    (\( (?<guests> [^()]*) \) | (?<guests> .*)) $          # the guests, in brackets or not
    """,
    RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace);

void YearIndex(Response page) => Log.LogInformation($"Reading the index {page.Url}");

void Episode(Response page)
{
    var title = page.XPath("//article/header/h1[@class='title']").Text();
    var time = page.XPath("//article/header//span[@class='time']").Text();
    var text = page.XPath(entry).Text().ToAscii().Squish();

    var found = titlePattern.Match(title).Groups;
    if (!DateTime.TryParseExact(time, "MMMM d, yyyy, h:mm tt", null, DateTimeStyles.AllowWhiteSpaces, out var published)
        || ShowDate(found, published) is not DateTime shown
        || text == "")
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
            year = shown.Year,
            month = shown.ToString("MMMM"),
            monthnr = shown.Month,
            day = shown.Day,
            title,
            guests = found["guests"].Value,
            text = piece,
            part = part++,
            Tyear = published.Year,
            Tmonth = published.ToString("MMMM"),
            Tday = published.Day,
            Ttime = published.ToString("h:mm tt"),
        });
    }
}

// The day of the show, or null if the title names no real date.
DateTime? ShowDate(GroupCollection found, DateTime published)
{
    // "Sep", "Sept" and "September" all begin the name of the ninth month. No such name gives 0.
    var names = DateTimeFormatInfo.InvariantInfo.MonthNames;
    var month = 1 + Array.FindIndex(names, name => name.StartsWith(found["month"].Value, ignoreCase: true, null));

    // With no year in the title, take the publication's. A December show published in January is from the year before.
    var likelyYear = month == 12 && published.Month == 1 ? published.Year - 1 : published.Year;
    var year = found["year"].Success ? int.Parse(found["year"].Value) : likelyYear;

    return DateTime.TryParseExact($"{year}-{month}-{found["day"]}", "yyyy-M-d", null, DateTimeStyles.None, out var date) ? date : null;
}
