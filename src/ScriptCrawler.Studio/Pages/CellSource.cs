using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Studio.Samples;

namespace ScriptCrawler.Studio.Pages;

/// <summary>Where a cell of the table came from.</summary>
/// <param name="Elements">None if the page does not show the value.</param>
/// <param name="Record">The element of its record, if it has one.</param>
internal sealed record CellSource(string Page, IReadOnlyList<int> Elements, int? Record)
{
    public static CellSource Of(Row row, string column, SampleContent sample, ScriptOutline script)
    {
        // A row that a record's own page has emitted got its first fields on the list.
        var list = row.Visit.Page.Response.Queued.Download.Referrer is { } from ? sample.Visits.FirstOrDefault(visit => visit.Page.IsAt(from.Display)) : null;
        var options = new[] { row.Visit, list }.OfType<Visit>().Select(visit => (Visit: visit, Pointed: new PointedPage(visit, sample, script))).ToList();
        var (visit, page) = options.FirstOrDefault(option => option.Pointed.Callback?.Fields.Any(field => field.Name == column) == true, options[0]);
        if (!visit.Page.IsHtml)
        {
            return new CellSource(visit.Page.Id, [], null);
        }

        var isOwn = visit == row.Visit;
        var record = isOwn && page.Records.Records.Count == sample.Rows.Count(other => other.Visit == visit) ? row.Number : ValueSources.RecordOf(
            page.Records, [row.Visit.Page.Response.Queued.Download.FirstTarget.Href, .. row.Item.Fields.Values.Select(value => value.Text)], isOwn ? row.Number : 0);
        var query = page.Callback?.Fields.FirstOrDefault(field => field.Name == column) is { } written ? FieldQuery.Of(written, page.Callback) : null;
        var text = row.Item.Fields.GetValueOrDefault(column) is { IsEmpty: false } value ? value.Text : "";
        return new CellSource(visit.Page.Id, ValueSources.ElementsOf(page.Records, record, query, text), record < 0 ? null : page.Records.Records[record].Head);
    }
}
