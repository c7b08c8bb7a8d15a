using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>How a spider comes by its records.</summary>
internal abstract record RecordLoop
{
    /// <summary>A foreach in the page's callback.</summary>
    public sealed record Over(Snippet<IEnumerable<object?>> Records) : RecordLoop;

    public sealed record XmlFeed(string Tag) : RecordLoop;

    public sealed record CsvFeed : RecordLoop;

    /// <summary>The page is the one record.</summary>
    public sealed record WholePage : RecordLoop;
}

/// <summary>The records on the pages that were looked at, and what they have.</summary>
internal sealed record RecordSet(RecordLoop Loop, List<Scope> Records, List<Column> Columns)
{
    public static List<Scope> Of(Snippet<IEnumerable<object?>> records, IEnumerable<Response> pages) =>
        [.. pages.SelectMany(page => records.Evaluate(new Scope(page)).Select(item => new Scope(page, item)))];
}

/// <summary>A list that a spider could be written for.</summary>
internal abstract class RecordSource(Response page)
{
    protected const int SampleSize = 120;

    public Response Page => page;

    /// <summary>The records on <see cref="Page"/>.</summary>
    public abstract int Count { get; }

    /// <summary>Where the records are, to follow "20 records".</summary>
    public abstract string Place { get; }

    /// <summary>The columns as the first page alone shows them.</summary>
    public List<Column> Columns => field ??= FindColumns();

    /// <summary>The first records' titles.</summary>
    public IEnumerable<string> Titles => new FieldChooser(Columns).Titles.FirstOrDefault()?.Values.Where(value => value.Length > 0) ?? [];

    /// <summary>The ways in which the list may go on, likeliest first.</summary>
    public virtual IEnumerable<Paging> Pagings() => [];

    /// <summary>Whether a page has records, and other ones than the first.</summary>
    public virtual bool GoesOn(Response nextPage) => false;

    /// <summary>Whether a page has the same records as the first, as when a site takes no notice of a parameter.</summary>
    public virtual bool IsRepeatedBy(Response nextPage) => nextPage.Body.AsSpan().SequenceEqual(Page.Body);

    /// <summary>Works out code that is right for the next page too, if that is given. Null if the records have no selector.</summary>
    public abstract RecordSet? Read(Response? nextPage);

    protected abstract List<Column> FindColumns();
}
