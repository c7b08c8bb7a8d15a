using System.Text;

namespace ScriptCrawler.Host.Tests.Examples;

public sealed class FtnTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_sample_gives_exactly_its_episodes()
    {
        using var run = await Example.RunAsync(folder, "ftn");

        var items = run.ExitsWith(0).Items;
        Assert.Equal(
            [
                "2011|November|11|6|\"Bud\" Specimen|1|2011|November|6|2:02 PM",
                "2011|October|10|16||1|2011|October|16|4:44 PM",
                "2011|September|9|4||1|2011|September|4|1:19 PM",
                "2012|April|4|22|Sen. Flo O'Sample, Rep. Gus Mock-Up|1|2012|April|22|12:00 PM",
                "2012|December|12|9|Cy Dummy|1|2012|December|9|1:05 PM",
                "2012|July|7|1|Di Standin|1|2012|July|2|12:30 AM",
                "2014|December|12|28|The year in review|1|2015|January|2|10:00 AM",
                "2014|February|2|2|Eve Placeholder|1|2014|February|2|11:45 AM",
                "2014|September|9|21||1|2014|September|21|3:10 PM",
                "2015|August|8|23|2016 hopefuls Cy Dummy and Di Standin|1|2015|August|24|9:15 AM",
                "2015|January|1|4|Ada Example, Bo Sample|1|2015|January|4|12:05 PM",
                "2015|June|6|14|4 invented farmers|1|2015|June|14|1:30 PM",
                "2015|June|6|7|“Doc” Specimen, Zoë Mock|1|2015|June|7|1:00 PM",
                "2015|March|3|8|A town hall with Ada Example and Bo Sample|1|2015|March|8|2:30 PM",
                "2015|March|3|8|A town hall with Ada Example and Bo Sample|2|2015|March|8|2:30 PM",
                "2015|March|3|8|A town hall with Ada Example and Bo Sample|3|2015|March|8|2:30 PM",
            ],
            items.Rows("year", "month", "monthnr", "day", "guests", "part", "Tyear", "Tmonth", "Tday", "Ttime"));
        Assert.Equal(
            """
            {"year":2015,"month":"January","monthnr":1,"day":4,"title":"Face the Nation transcripts January 4, 2015: Ada Example, Bo Sample","guests":"Ada Example, Bo Sample","text":"HOST: Good morning. Today: the harbor bridge. EXAMPLE: \"It's safe - we checked,\" they told me at the cafe...","part":1,"Tyear":2015,"Tmonth":"January","Tday":4,"Ttime":"12:05 PM"}
            """,
            run.Output.Split('\n').Single(line => line.Contains("January 4")));

        var parts = items.Where(item => (int)item["monthnr"] == 3).Select(item => (string)item["text"]).ToList();
        Assert.Equal([32_700, 32_700], parts[..2].Select(part => part.Length));
        Assert.EndsWith("HOST: That is all for today.", parts[2]);
        Assert.All(items, item => Assert.True(Ascii.IsValid((string)item["text"])));

        Assert.Contains("invented", run.Errors);
        Assert.Contains("Reading the index http://www.cbsnews.com/news/face-the-nation-transcripts-2011/", run.Errors);
        Assert.Contains("top-10-moments-of-the-year", Assert.Single(run.Errors.Split('\n'), line => line.Contains("Not a transcript")));
    }

    [Fact]
    public async Task Every_form_of_title_is_understood_and_the_rest_are_warnings()
    {
        const string Published = "January 6, 2014, 1:19 PM";
        (string Title, string Time, string? Row)[] pages =
        [
            ("Face the Nation transcript Sep 2, 2012", Published, "2012|September|2|"),
            ("Face the Nation transcript: Sept 2 2012 A", Published, "2012|September|2|A"),
            ("face the nation TRANSCRIPT FOR sept.2,2012:A", Published, "2012|September|2|A"),
            ("‘Face the Nation’ transcripts: for Jun. 03 — ‘A’ B", Published, "2014|June|3|‘A’ B"),
            ("\"Face the Nation:\" Transcript - May 5, 2013 -- 50 Sample", Published, "2013|May|5|50 Sample"),
            ("Face&nbsp;the\n Nation transcripts <b>Mar</b> 3 | A: B", Published, "2014|March|3|A: B"),
            ("Face the Nation transcripts Jan. 5, 9/11 panel", Published, "2014|January|5|9/11 panel"),
            ("Face the Nation transcripts Jan 5, 1000 voices", Published, "2014|January|5|1000 voices"),
            ("Face the Nation transcripts Jan 5 - 2016 hopefuls", Published, "2014|January|5|2016 hopefuls"),
            ("Face the Nation transcripts Jan 5: (Ret.) A, B Jr.", Published, "2014|January|5|(Ret.) A, B Jr."),
            ("Face the Nation transcripts April 22nd, 2012. Émile {A}", Published, "2012|April|22|Émile {A}"),
            ("Face the Nation transcripts Dec. 29:", Published, "2013|December|29|"),
            ("Face the Nation transcripts Dec. 29, 2014", Published, "2014|December|29|"),
            ("Face the Nation transcripts Feb 29", "March 1, 2012, 9:00\u202fAM", "2012|February|29|"),
            ("Face the Nation transcripts Feb 29", Published, null),
            ("Face the Nation transcripts May 45, 2012", Published, null),
            ("Face the Nation transcripts May 2012", Published, null),
            ("Face the Nation transcripts Marathon 5", Published, null),
            ("Face the Nation preview May 5, 2013: {A}", Published, null),
            ("Face the Nation transcripts May 5, 2013", "yesterday", null),
            ("", "", null),
        ];
        var links = string.Concat(pages.Select((_, number) => $"<a href='/news/show-1-{number}/'>link</a>"));
        folder.Write("www.cbsnews.com/news/face-the-nation-transcripts-2015/index.html", $"<div id='article-entry'>{links}</div>");
        foreach (var (number, page) in pages.Index())
        {
            folder.Write($"www.cbsnews.com/news/show-1-{number}/index.html", $"""
                <meta charset="utf-8"><article><header><h1 class="title">{page.Title}</h1><span class="time">{page.Time}</span></header>
                <div id="article-entry">{number}</div></article>
                """);
        }

        using var run = await Example.RunAsync(folder, "ftn", "-s", $"Mirror={folder.Path}");

        Assert.Equal(
            pages.Index().Where(page => page.Item.Row is not null).Select(page => $"{page.Index}|{page.Item.Row}").Order(StringComparer.Ordinal),
            run.ExitsWith(0).Items.Rows("text", "year", "month", "day", "guests"));
        Assert.All(
            pages.Index().Where(page => page.Item.Row is null),
            page => Assert.Contains($"Not a transcript: http://www.cbsnews.com/news/show-1-{page.Index}/", run.Errors));
    }
}
