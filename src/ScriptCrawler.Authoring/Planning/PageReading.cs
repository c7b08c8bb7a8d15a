using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Extraction.Content;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>What a page offers: its lists, and what it is mainly about.</summary>
/// <param name="Lists">Likeliest first.</param>
/// <param name="Main">The list that the page is for, if it is for one.</param>
/// <param name="Subject">The one thing that it is about, if it is about one: "the article".</param>
internal sealed record PageReading(Response Page, List<RecordSource> Lists, RecordSource? Main, string? Subject = null)
{
    private const int MostLists = 6;

    // Below these scores a list may be only a few links; is a menu or some such; is not worth naming.
    private const double SureScore = 3;
    private const double MainScore = 1.2;
    private const double LeastScore = 0.4;

    public bool IsEmpty => Main is null && Subject is null;

    /// <summary>Whether what was found may be only the frame around records that scripts fetch.</summary>
    public bool IsDoubtful => IsEmpty || Main is HtmlList { Found.Score: < SureScore } || (Subject == PageSubject.Article && !MainContent.Of(Page.Document.Tree).IsStory);

    public static PageReading Of(Response page)
    {
        List<RecordSource> lists = page.Kind switch
        {
            ContentKind.Json => [.. JsonList.InBody(page)],
            ContentKind.Xml => [.. XmlList.In(page)],
            ContentKind.Text => page.Text.AsSpan().TrimStart() is ['{' or '[', ..] ? [.. JsonList.InBody(page)] : [.. CsvList.In(page)],
            _ => [],
        };
        return page.Kind == ContentKind.Html ? OfHtml(page) : new PageReading(page, lists, lists.FirstOrDefault());
    }

    /// <summary>The same page with, as its main list, the one that has the most of the examples.</summary>
    /// <param name="withDetails">The examples may then all be on the records' own pages.</param>
    public PageReading For(IReadOnlyList<Example> examples, bool withDetails)
    {
        var sightings = Page.Kind == ContentKind.Html ? examples.Select(example => TextFinder.Find(Page.Document.Tree, example.Text)).ToList() : [];
        var shown = sightings.SelectMany(places => places.Take(10)).Select(seen => seen.Element).ToList();
        var around = shown.Count == 0 ? []
            : new ListFinder(Page.Document.Tree).Find(shown).Where(list => list.Score >= (Subject is null ? 0.02 : LeastScore))
                .Select(list => new HtmlList(Page, list, shown));
        var best = around.Concat(Lists.Where(list => list is not HtmlList))
            .Select(list => (List: list, Columns: examples.Select(example => example.FindIn(list.Columns)).OfType<Column>().ToList()))
            .Where(match => match.Columns.Exists(column => column.Filled > 0.3)).DefaultIfEmpty().MaxBy(match => match.Columns?.Count);

        // An article's headline is in its site's lists of teasers too.
        var isOfPage = Subject is not null && sightings.Exists(places => places is [var first, ..] && (best.List as HtmlList)?.Found.Holds(first.Element) != true);
        return best.List is not null && !isOfPage ? this with { Main = best.List, Subject = null }
            : withDetails && Main is not null ? this
            : this with { Main = null, Subject = sightings.Exists(places => places.Count > 0) ? Subject ?? "the page" : null };
    }

    private static PageReading OfHtml(Response page)
    {
        var found = new ListFinder(page.Document.Tree).Find().FindAll(list => list.Score >= LeastScore);
        var inScripts = JsonList.InScripts(page).FindAll(list => list.IsRich);
        var best = found.Find(list => list.Score >= (list.Region > 0.5 ? MainScore : 2 * MainScore)
            && list.Records.Count - list.Strays.Count >= (list.HasLinks && list.Region > 0.5 ? 2 : Runs.Shortest));
        var subject = PageSubject.Of(page, best);
        List<RecordSource> inHtml = [.. found.Where(list => list.Score >= found[0].Score / 30 && (list.Region > 0.15 || list == best))
            .Select(list => new HtmlList(page, list, []))];
        var main = subject is not null ? null
            : best is null or { Region: <= 0.5 } or { Score: < SureScore } && inScripts is [var script, ..] ? script
            : inHtml.Find(list => ((HtmlList)list).Found == best);
        return new PageReading(page, [.. new[] { main }.OfType<RecordSource>().Union(inHtml.Take(MostLists - 2)).Union(inScripts).Take(MostLists)], main, subject);
    }
}
