using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Authoring;

/// <summary>Tells the user what was found on a page.</summary>
internal static class ProposalReport
{
    private const int Rows = 5;

    public static void Show(Proposal proposal, SpiderPlan plan)
    {
        var count = plan.Records.Count(record => record.Page == plan.FirstPage);
        Report.Line(proposal.Chosen is { } list ? $"Found {Wording.Count(count, "record")} {list.Place}." : $"Found no list, but {plan.Subject}.", Tone.Good);
        Report.Line("");
        var rows = plan.Details is null ? Math.Min(Rows, count) : plan.Records.Take(Rows).TakeWhile(record => plan.Details.PageOf(record) is not null).Count();
        var items = plan.Items.Take(rows == 0 ? Rows : rows).Select(item => new PageItem(plan.FirstPage.Url, Item.From(item))).ToList();
        ItemTable.Write(items, Rows, Report.Width);
        foreach (var line in Remarks(proposal))
        {
            Report.Line(line);
        }
    }

    public static CrawlStoppedException NothingFits(Proposal proposal) => new(string.Join('\n', Remarks(proposal).Prepend(
        "No list, article, product or feed was found on the page, so nothing was written.\n"
        + "To say what you want, give a value that the page shows for each field: --field \"title=Some title\" --field price=12.50")));

    private static IEnumerable<string> Remarks(Proposal proposal)
    {
        var others = proposal.Lists.Index().Where(list => list.Item != proposal.Chosen && !IsSame(list.Item, proposal.Chosen) && list.Item.Titles.Any()).ToList();
        string[] heading = others.Count == 0 ? [] : [$"The page has {(proposal.Chosen is null ? "these" : "other")} lists. To take one, add its option:"];
        return proposal.Notes.Concat(heading).Concat(others.Select(list => Describe(list.Index + 1, list.Item)));
    }

    private static bool IsSame(RecordSource list, RecordSource? other) =>
        list is HtmlList html && other is HtmlList chosen && html.Found.Start == chosen.Found.Start && html.Found.End == chosen.Found.End;

    private static string Describe(int number, RecordSource list)
    {
        var titles = string.Join(" | ", list.Titles.Take(Rows).Select(title => Wording.Shortened(Cells.OneLine(title), 40)));
        return Cells.Fit($"  --list {number}   {Wording.Count(list.Count, "record")}{(list is HtmlList ? "" : $" {Cells.OneLine(list.Place)}")}: {titles}", Report.Width);
    }
}
