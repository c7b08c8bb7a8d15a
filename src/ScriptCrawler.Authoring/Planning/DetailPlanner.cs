using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Looks at several records' own pages, and adds their fields to a plan.</summary>
internal sealed class DetailPlanner(IPageSource source, List<string> notes)
{
    private const int PagesToCheck = 4;
    private const int MostTries = 7;

    /// <param name="examples">The fields that were asked for and are not in the list.</param>
    /// <exception cref="CrawlStoppedException">The records' pages cannot be had, or lack an example.</exception>
    public async Task<SpiderPlan> AddAsync(SpiderPlan plan, Snippet<string?> link, IReadOnlyList<Example> examples, FieldNames names)
    {
        var linked = plan.Records.Select(record => (Record: record, Url: WebUrl.Parse(link.Evaluate(record))))
            .Where(pair => pair.Url is not null).DistinctBy(pair => pair.Url).ToList();

        // The first, which the preview shows, and the last, which may be of another kind.
        var tries = linked.Take(PagesToCheck - 1).Concat(linked.TakeLast(1)).Concat(linked).Distinct().Take(MostTries);
        var (found, failures) = (new List<(Scope Record, Response Page)>(), new List<string>());
        foreach (var (record, url) in tries.TakeWhile(_ => found.Count < PagesToCheck))
        {
            try
            {
                var page = await source.GetAsync(new Request(url!.Href) { Render = plan.FirstPage.Request.Render });
                found.Add((record, page.Kind == ContentKind.Html ? page : throw new CrawlStoppedException($"{url.Display} is not an HTML page.")));
            }
            catch (CrawlStoppedException error)
            {
                failures.Add(error.Message);
            }
        }
        if (found.Count == 0)
        {
            throw new CrawlStoppedException($"None of the records' own pages could be read, so nothing was written. Try without --details. {failures.FirstOrDefault()}");
        }
        notes.AddRange(failures.Take(1)
            .Select(failure => $"{failures.Count} of the {failures.Count + found.Count} records' pages that were tried could not be read. {failure}"));

        var pages = new PageFields(found.ConvertAll(pair => pair.Page));
        var fields = examples.Count == 0
            ? pages.ForDetails([.. plan.Fields.Select(field => ColumnOf(field, found.Select(pair => pair.Record)))], names)
            : [.. examples.Select(example => pages.For(example) ?? throw example.NotFound("Neither the list nor its first records' pages show"))];
        if (fields.Count == 0)
        {
            notes.Add("The records' own pages add nothing that the list lacks, so they are not followed. To take something from them, add --field NAME=TEXT.");
            return plan;
        }
        notes.Add($"The details were checked on {found.Count} of the records' own pages.");
        return plan with
        {
            Details = new DetailPlan(link, fields, found.ToDictionary(pair => link.Evaluate(pair.Record)!, pair => pair.Page)),
            OtherHosts = [.. plan.OtherHosts, .. linked.Select(pair => pair.Url!.Host), .. found.Select(pair => pair.Page.Target.Host)],
        };
    }

    private static Column ColumnOf(Field field, IEnumerable<Scope> records) =>
        new(ColumnKind.Text, [.. records.Select(record => PageFields.TextOf(field.Value.Evaluate(record)))], () => null);
}
