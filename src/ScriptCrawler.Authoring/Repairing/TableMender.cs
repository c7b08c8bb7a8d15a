using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.XPath;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>Mends what reads a table with <c>Table()</c>: a heading that has changed, or rows that have become cards.</summary>
/// <param name="tables">The selector's matches in each old scope.</param>
internal sealed class TableMender(TracedSelector selector, ScriptStrings script, Scopes scopes, IReadOnlyList<Place[]> tables)
{
    private readonly List<TableCells[]> old = RowsIn(tables);

    public bool HasRows => old.Exists(rows => rows.Length > 0);

    /// <summary>Those that the script names; all, if it names none.</summary>
    private List<string> Headings => field ??= old.SelectMany(rows => rows).SelectMany(row => row.Cells.Keys).Distinct().ToList() is var all
        && all.FindAll(heading => KeysOf(heading).Count > 0) is [_, ..] named ? named : all;

    public static List<TableCells[]> RowsIn(IEnumerable<Place[]> tables) => [.. tables.Select(matches => matches.SelectMany(TableCells.RowsOf).ToArray())];

    /// <param name="fresh">The rows of the same tables as they are now.</param>
    public IEnumerable<SelectorReport> MendHeadings(List<TableCells[]> fresh)
    {
        var rows = Mender(scopes, ElementsOf(old), ValueReader.Container, takesAll: true).FitOf(ElementsOf(fresh)).AsScopes(ElementsOf(old));
        List<TableCells> all = [.. fresh.SelectMany(found => found)];
        var headings = all.SelectMany(row => row.Cells.Keys).Distinct().ToList();
        foreach (var heading in Headings.Except(headings))
        {
            var mender = Mender(rows, CellsUnder(heading), ValueReader.Text, takesAll: false);
            var (name, fit) = headings.Except(Headings).Select(other => (other, Fit: mender.FitOf(all.ConvertAll(row => row.Under(other)))))
                .OrderByDescending(column => column.Fit.Worth).FirstOrDefault();
            var keys = KeysOf(heading);
            var isFound = fit is not null && keys.Count > 0 && mender.Accepts(fit);
            yield return Report(new Verdict(isFound ? Health.Mended : Health.Broken, fit, "the table has no such column"), heading) with
            {
                NewText = isFound ? name : null,
                Edits = isFound ? [.. keys.Select(key => StringEdits.Replace(key, name)!)] : [],
            };
        }
    }

    /// <summary>Reads other elements into the rows that the script expects. Null if nothing is like the rows.</summary>
    public List<SelectorReport>? MendRows()
    {
        if (StringEdits.CallAfter(selector.Source, "Table") is not { Expression: MemberAccessExpressionSyntax member } call
            || Mender(scopes, ElementsOf(old), ValueReader.Container, takesAll: true, selector.IsCss).Judge(mayMove: true)
                is not { Text: { } text, Fit: { } cards } found)
        {
            return null;
        }
        var rows = cards.AsScopes(ElementsOf(old));
        var columns = Headings.ConvertAll(heading => (Heading: heading, Verdict: Mender(rows, CellsUnder(heading), ValueReader.Text, takesAll: false).Judge(true)));
        var literal = selector.Source.Literals[0];
        var source = call.SyntaxTree.GetText();
        var line = source.Lines.GetLineFromPosition(call.Span.End).ToString();
        var indent = (source.ToString().Contains('\r') ? "\r\n" : "\n") + line[..^line.TrimStart().Length];
        var cells = string.Concat(columns.Select(column => $"{indent}    [{CSharpText.Literal(column.Heading)}] = "
            + (column.Verdict.Text is { } css ? $"card.Css({CSharpText.Literal(css)}).Text()," : "\"\",")));
        var reading = $"Select(card => new Dictionary<string, string>{indent}{{{cells}{indent}}}).ToList()";
        return
        [
            SelectorReport.Of(found with { Problem = "the rows are no longer in such a table" }, literal, selector.Text, "") with
            {
                NewText = text,
                Edits = [StringEdits.Replace(literal, text)!, new ScriptEdit(literal.File, TextSpan.FromBounds(member.Name.SpanStart, call.Span.End), reading)],
            },
            .. columns.Where(column => column.Verdict.Text is null).Select(column => Report(column.Verdict with { Problem = "the column is gone" }, column.Heading)),
        ];
    }

    private static List<Place[]> ElementsOf(List<TableCells[]> rows) => rows.ConvertAll(found => Array.ConvertAll(found, row => row.Row));

    private SelectorMender Mender(Scopes from, List<Place[]> matches, ValueReader reader, bool takesAll, bool isCss = true)
    {
        var call = new SelectorCall(isCss ? CssQuery.Compile("*") : XPathQuery.Compile("."));
        return new SelectorMender(new TracedSelector("", selector.Source, call, parent: null) { TakesAll = takesAll }, "", from, matches, reader);
    }

    private List<Place[]> CellsUnder(string heading) => [.. old.SelectMany(rows => rows).Select(row => row.Under(heading))];

    /// <summary>Where the script reads <c>row["heading"]</c>.</summary>
    private List<ScriptString> KeysOf(string heading) => [.. script.All.Where(found => found.Value == heading
        && found.Token.Parent!.Parent?.Parent?.Parent is ElementAccessExpressionSyntax cell
        && (cell.Parent as AssignmentExpressionSyntax)?.Left != cell)];

    private SelectorReport Report(Verdict verdict, string heading) => SelectorReport.Of(
        verdict, KeysOf(heading).Concat(selector.Source.Literals).FirstOrDefault(), heading, RepairPlanner.ExampleOf(CellsUnder(heading), ValueReader.Text));
}
