using System.Text.Json;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Works out the spider for one list: its next page, its fields, and its records' own pages.</summary>
internal sealed class ListPlanner(IPageSource source, Wishes wishes, RecordSource list, List<string> notes)
{
    private const int MostPagings = 4;

    /// <returns>Null if no selector or no field fits the list.</returns>
    public async Task<SpiderPlan?> PlanAsync()
    {
        var (paging, nextPage) = await FindNextPageAsync();
        if (list.Read(nextPage) is not { Records.Count: > 0 } set)
        {
            return null;
        }
        if (nextPage is not null)
        {
            notes.Add(set.Records.Count(record => record.Page == nextPage) is > 0 and var count
                ? $"The spider was checked on the next page, which has {count:N0} more."
                : $"The next page, {nextPage.Target.Display}, has no such records. If it is not part of the list, take the Follow line out.");
        }

        var names = new FieldNames();
        var (fields, missing) = wishes.Examples.Count > 0 ? FromExamples(set, names) : (Choose(set, names), []);
        if (fields.Count + missing.Count == 0)
        {
            return null;
        }
        var plan = new SpiderPlan(set.Loop is RecordLoop.Over ? "the list" : "the feed", list.Page, set.Loop, fields, set.Records)
        {
            Paging = paging,
            OtherHosts = nextPage is null ? [] : [nextPage.Queued.Download.FirstTarget.Host, nextPage.Target.Host],
            KeepsRecordsWhole = set.Loop is RecordLoop.CsvFeed && wishes is { Examples.Count: 0, Details: false },
        };
        if (!wishes.Details)
        {
            return plan;
        }
        var chooser = new FieldChooser(set.Columns);
        var link = chooser.LinkOf(chooser.Titles.FirstOrDefault())?.Text ?? set.Columns.Find(column => column.Mostly(Values.IsUrl))?.Text
            ?? throw new CrawlStoppedException("The list's records have no links to pages of their own, so nothing was written. Try without --details.");
        return await new DetailPlanner(source, notes).AddAsync(plan, link, missing, names);
    }

    private List<Field> Choose(RecordSet set, FieldNames names)
    {
        if (set.Loop is RecordLoop.CsvFeed)
        {
            return set.Columns.ConvertAll(column => new Field(names.Claim(column.Label!), column.Text!.Boxed()));
        }
        var chooser = new FieldChooser(set.Columns);
        var (fields, leftOut) = chooser.Choose(set.Records, names);
        if (chooser.Unreadable is [var first, ..])
        {
            var value = first.Values.First(value => value != "").Chunks(40)[0];
            notes.Add($"Values such as \"{value}\" are left out, because no selector tells them from their neighbours in every record.");
        }
        if (leftOut.Count > 0)
        {
            notes.Add($"The records also have {string.Join(", ", leftOut)}. To choose the fields yourself, use --field NAME=TEXT.");
        }
        return fields;
    }

    /// <returns>The fields, and the examples that only the records' own pages can have.</returns>
    private (List<Field> Fields, List<Example> Missing) FromExamples(RecordSet set, FieldNames names)
    {
        var (fields, missing) = (new List<Field>(), new List<Example>());
        foreach (var example in wishes.Examples)
        {
            names.Claim(example.Name);

            var field = FieldFor(example, set);
            if (field is not null)
            {
                fields.Add(field);
            }
            else
            {
                missing.Add(wishes.Details ? example : throw example.NotFound());
            }
        }
        return (fields, missing);
    }

    /// <summary>A value outside the records, such as the page's heading, goes into each of them.</summary>
    private Field? FieldFor(Example example, RecordSet set)
    {
        var isHtml = list.Page.Kind == ContentKind.Html;
        var isHeading = isHtml && list.Page.Css("h1") is [var heading] && example.Is(heading.Text());
        if (!isHeading && example.FindIn(set.Columns) is { } column)
        {
            return new Field(example.Name, FieldTypes.Of(column, set.Records));
        }
        if (!isHeading && example.IsIn(set.Columns))
        {
            throw new CrawlStoppedException($"--field {example.Name}: no selector tells that value from its neighbours in every record, so nothing was written.");
        }
        return isHtml ? new PageFields([list.Page]).For(example) : null;
    }

    private async Task<(Paging? Paging, Response? Page)> FindNextPageAsync()
    {
        var pagings = list.Pagings().ToList();
        foreach (var paging in pagings.Where((paging, index) => index < MostPagings || !paging.IsGuess))
        {
            if (paging.Next(list.Page) is not { } request)
            {
                if (paging.IsGuess)
                {
                    continue;
                }
                notes.Add(list.Page.Kind != ContentKind.Html ? "The list has no next page today."
                    : "No link to a next page was found. The spider will follow one if it appears, but does not press a \"Load more\" button.");
                return (paging, null);
            }
            try
            {
                request.Render = list.Page.Request.Render;
                var page = await source.GetAsync(request);
                if (page.Kind != list.Page.Kind)
                {
                    throw new CrawlStoppedException($"{page.Target.Display} is another kind of file.");
                }
                if (list.GoesOn(page) || (!paging.IsGuess && !list.IsRepeatedBy(page)))
                {
                    return (paging, page);
                }
                if (!paging.IsGuess && page.Kind == ContentKind.Html)
                {
                    notes.Add($"The next page, {page.Target.Display}, has the same records as the first, so it is not followed.");
                    return (null, null);
                }
            }
            catch (Exception error) when (error is CrawlStoppedException or JsonException)
            {
                if (!paging.IsGuess)
                {
                    notes.Add($"The spider could not be checked on the next page. {error.Message}");
                    return (paging, null);
                }
            }
        }
        if (list is JsonList)
        {
            notes.Add("No way to a next page was found, so the spider reads these records only.");
        }
        return (null, null);
    }
}
