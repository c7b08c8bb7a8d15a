using System.Text.Json;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Works out a spider from a page: from its HTML if that is enough, or else from what its scripts fetch or show.</summary>
internal sealed class SpiderPlanner(IPageSource source, Wishes wishes)
{
    private readonly List<string> notes = [];

    /// <exception cref="CrawlStoppedException">The page cannot be had, or lacks something that was asked for.</exception>
    /// <exception cref="UsageException">There is no list of the number that was asked for.</exception>
    public async Task<Proposal> PlanAsync(string url)
    {
        try
        {
            var reading = Read(await source.GetAsync(new Request(url)));
            if (reading.Page is { Kind: ContentKind.Html, Request.Render: not true } page && page.Css("script:not([type*=json])").Count > 0
                && (wishes.Examples.Count > 0 ? reading.IsEmpty : reading.IsDoubtful))
            {
                reading = await ReadRenderedAsync(url, reading) ?? reading;
            }
            var list = wishes.List is { } number ? Numbered(reading, number) : reading.Main;
            var plan = list is not null ? await new ListPlanner(source, wishes, list, notes).PlanAsync()
                : reading.Subject is not null ? ForOnePage(reading)
                : wishes.Examples is [var example, ..] ? throw example.NotFound()
                : null;
            if (plan is null && wishes.TakesAnyPage && reading.Page.Kind == ContentKind.Html)
            {
                notes.Add("No list, article or product was found, so the spider starts with the page as one item.");
                plan = ForOnePage(reading with { Subject = "the page" });
            }
            return new Proposal(plan, list, reading.Lists, notes);
        }
        catch (Exception error) when (error is PageException or JsonException)
        {
            throw new CrawlStoppedException($"The page cannot be read, so nothing was written. {error.Message}", error);
        }
    }

    private static RecordSource Numbered(PageReading reading, int number) => reading.Lists.ElementAtOrDefault(number - 1)
        ?? throw new UsageException($"--list {number}: {(reading.Lists.Count < 2 ? "no other list was found on the page" : $"the page's lists are numbered from 1 to {reading.Lists.Count}")}.");

    private PageReading Read(Response page) => wishes is { Examples.Count: > 0, List: null } ? PageReading.Of(page).For(wishes.Examples, wishes.Details) : PageReading.Of(page);

    private SpiderPlan ForOnePage(PageReading reading)
    {
        var page = new PageFields([reading.Page]);
        var fields = wishes.Examples.Count == 0 ? page.ForPage(new FieldNames()) : [.. wishes.Examples.Select(example => page.For(example) ?? throw example.NotFound())];
        if (wishes.Details)
        {
            notes.Add("The page is not a list, so --details has no links to follow.");
        }
        return new SpiderPlan(reading.Subject!, reading.Page, new RecordLoop.WholePage(), fields, [new Scope(reading.Page)]);
    }

    /// <summary>Null if the page's scripts add nothing to what it has without them.</summary>
    private async Task<PageReading?> ReadRenderedAsync(string url, PageReading plain)
    {
        RenderedPage? rendered;
        try
        {
            rendered = await source.RenderAsync(url);
        }
        catch (CrawlStoppedException error)
        {
            notes.Add($"The page's scripts could not be run. {error.Message}");
            return null;
        }
        if (rendered is null)
        {
            notes.Add("The page has scripts, which may fetch its records. To see what they show, give its URL on a machine that has Chromium, Chrome or Edge.");
            return null;
        }
        var reading = Read(rendered.Page);
        if ((reading.Subject is null || reading.IsDoubtful) && await FindDataRequestAsync(rendered) is { } data)
        {
            notes.Add($"The page gets its records from {data.Page.Target.Display}. The spider asks there itself, and needs no browser.");
            return reading with { Main = data, Lists = [data, .. reading.Lists] };
        }
        if (reading.IsEmpty || (!plain.IsEmpty && (reading.IsDoubtful || reading.Main is null)))
        {
            return null;
        }
        notes.Add("The page's scripts make its content, so the spider uses a browser.");
        return reading;
    }

    /// <summary>The JSON whose records the page shows, if it can be had without the browser and has all the pages that the browser would reach.</summary>
    private async Task<JsonList?> FindDataRequestAsync(RenderedPage rendered)
    {
        var shown = rendered.Page.Css("body").Text();
        int ShownOf(JsonList list) => list.Columns.Where(column => column is { Kind: ColumnKind.Text, Length: > 3, Variety: > 0.5 })
            .Select(column => column.Values.Take(100).Where(value => value.Length > 0).Distinct()
                .Count(value => shown.Contains(value, StringComparison.OrdinalIgnoreCase))).DefaultIfEmpty().Max();
        var best = rendered.Data.SelectMany(ListsIn)
            .Where(list => list.IsRich && ShownOf(list) >= Math.Clamp(list.Count / 2, 2, 8) && wishes.Examples.All(example => example.FindIn(list.Columns) is not null))
            .MaxBy(list => ShownOf(list) * list.Score);
        if (best is null || (rendered.Page.NextPage() is not null && !best.Pagings().Any()))
        {
            return null;
        }
        try
        {
            return ListsIn(await source.GetAsync(best.Page.Request)).Find(list => list.Path == best.Path);
        }
        catch (CrawlStoppedException)
        {
            // It needs a token or a header that only the page's scripts know.
            return null;
        }
    }

    private static List<JsonList> ListsIn(Response json)
    {
        try
        {
            return JsonList.InBody(json);
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
