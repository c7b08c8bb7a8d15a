using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Pointing;

/// <summary>Finds the list that a user points at, and the fields to begin it with.</summary>
internal sealed class ListChoices(Response page)
{
    private const double LeastScore = 0.02;
    private readonly List<FoundList> known = new ListFinder(page.Document.Tree).Find();

    /// <summary>The list that an element is in, or null.</summary>
    public HtmlList? Around(int element)
    {
        if (!known.Exists(list => list.Holds(element)))
        {
            known.AddRange(new ListFinder(page.Document.Tree).Find([element]).Where(list => list.Score >= LeastScore).Take(1));
        }
        return known.Find(list => list.Holds(element)) is { } found ? new HtmlList(page, found, [element]) : null;
    }

    /// <param name="otherPage">Another page of the same kind, which the selectors should fit too.</param>
    /// <exception cref="EditException">No selector fits the list.</exception>
    public static ListChoice For(RecordSource list, Response? otherPage)
    {
        if (list.Read(otherPage) is not { Loop: RecordLoop.Over { Records: var loop }, Records.Count: > 0 } set)
        {
            throw new EditException("No selector finds just the records of that list.");
        }
        var chooser = new FieldChooser(set.Columns);
        return new ListChoice(loop.Code, loop.Declaration, chooser.Choose(set.Records, new FieldNames()).Fields, chooser.LinkOf(chooser.Titles.FirstOrDefault())?.Text?.Code);
    }
}
