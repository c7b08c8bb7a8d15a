using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>What the user asks of the spider.</summary>
/// <param name="List">The number of the list to take, in place of the likeliest.</param>
/// <param name="TakesAnyPage">A page on which nothing is found gets a spider too, as a start for adding fields.</param>
internal sealed record Wishes(IReadOnlyList<Example> Examples, bool Details = false, int? List = null, bool TakesAnyPage = false);

/// <summary>All that a spider is written from.</summary>
/// <param name="Subject">What it collects: "the list", "the article".</param>
/// <param name="FirstPage">Its request is the spider's start.</param>
/// <param name="Records">Those on the pages that were looked at.</param>
internal sealed record SpiderPlan(string Subject, Response FirstPage, RecordLoop Loop, IReadOnlyList<Field> Fields, IReadOnlyList<Scope> Records)
{
    public Paging? Paging { get; init; }

    public DetailPlan? Details { get; init; }

    /// <summary>The hosts that it needs besides the start's.</summary>
    public IReadOnlyList<string> OtherHosts { get; init; } = [];

    /// <summary>Whether each record is an item as it stands.</summary>
    public bool KeepsRecordsWhole { get; init; }

    /// <summary>The items that it would give for the first records.</summary>
    public IEnumerable<OrderedDictionary<string, object?>> Items => Records.Select(record => new OrderedDictionary<string, object?>(
        ValuesOf(Fields, record).Concat(Details?.PageOf(record) is { } page ? ValuesOf(Details.Fields, new Scope(page)) : Details?.Fields.Select(Empty) ?? [])));

    private static KeyValuePair<string, object?> Empty(Field field) => new(field.Name, null);

    private static IEnumerable<KeyValuePair<string, object?>> ValuesOf(IEnumerable<Field> fields, Scope scope) =>
        fields.Select(field => KeyValuePair.Create(field.Name, field.Value.Evaluate(scope)));
}

/// <summary>What a spider adds from each record's own page.</summary>
/// <param name="Pages">Those that were looked at, by their links.</param>
internal sealed record DetailPlan(Snippet<string?> Link, IReadOnlyList<Field> Fields, IReadOnlyDictionary<string, Response> Pages)
{
    public Response? PageOf(Scope record) => Link.Evaluate(record) is { } url ? Pages.GetValueOrDefault(url) : null;
}

/// <summary>A plan, or none, with what the user should know about it.</summary>
/// <param name="Chosen">The list that the plan is for, if it is for one.</param>
/// <param name="Lists">All that were found. <see cref="Wishes.List"/> counts them from 1.</param>
internal sealed record Proposal(SpiderPlan? Plan, RecordSource? Chosen, IReadOnlyList<RecordSource> Lists, IReadOnlyList<string> Notes);
