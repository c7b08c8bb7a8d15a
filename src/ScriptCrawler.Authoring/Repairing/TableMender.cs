using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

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

    public static List<TableCells[]> RowsIn(IEnumerable<Place[]> tables) =>
        [.. tables.Select(matches => matches.SelectMany(TableCells.RowsOf).ToArray())];

    /// <param name="fresh">The rows of the same tables as they are now.</param>
    public IEnumerable<SelectorReport> MendHeadings(List<TableCells[]> fresh)
    {
        var rows = Mender(scopes, ElementsOf(old), ValueReader.Container, takesAll: true).FitOf(ElementsOf(fresh))
            .AsScopes(ElementsOf(old));
        List<TableCells> all = [.. fresh.SelectMany(found => found)];
        var headings = all.SelectMany(row => row.Cells.Keys).Distinct().ToList();
        var others = headings.Except(Headings).Select(other => (other, all.ConvertAll(row => row.Under(other)))).ToList();
        foreach (var heading in Headings.Except(headings))
        {
            var keys = KeysOf(heading);
            var verdict = Mender(rows, CellsUnder(heading), ValueReader.Text, takesAll: false)
                .Choose(all.ConvertAll(row => row.Under(heading)), keys.Count > 0 ? others : []);
            yield return Report(verdict with { Problem = "the table has no such column" }, heading) with
            {
                NewText = verdict.Text,
                Edits = verdict.Text is { } name ? [.. keys.Select(key => StringEdits.Replace(key, name)!)] : [],
            };
        }
    }

    /// <summary>Reads other elements into the rows that the script expects. Null if nothing is like the rows.</summary>
    public List<SelectorReport>? MendRows()
    {
        if (StringEdits.CallAfter(selector.Source, "Table") is not { Expression: MemberAccessExpressionSyntax member } call
            || Mender(scopes, ElementsOf(old), ValueReader.Container, takesAll: true).Judge()
                is not { Text: { } text, Fit: { } cards } found)
        {
            return null;
        }
        var rows = cards.AsScopes(ElementsOf(old));
        var columns = Headings.ConvertAll(heading =>
            (Heading: heading, Verdict: Mender(rows, CellsUnder(heading), ValueReader.Text, takesAll: false).Judge()));
        var literal = selector.Source.Literals[0];
        var source = call.SyntaxTree.GetText();
        var line = source.Lines.GetLineFromPosition(call.Span.End).ToString();
        var indent = (source.ToString().Contains('\r') ? "\r\n" : "\n") + line[..^line.TrimStart().Length];
        var cells = string.Concat(columns.Select(column => $"{indent}    [{CSharpText.Literal(column.Heading)}] = "
            + (column.Verdict.Text is { } css ? $"card.Css({CSharpText.Literal(css)}).Text()," : "\"\",")));
        var reading = $"Select(card => new Dictionary<string, string>{indent}{{{cells}{indent}}}).ToList()";
        var rewrite = new ScriptEdit(literal.File, TextSpan.FromBounds(member.Name.SpanStart, call.Span.End), reading);
        var report = SelectorReport.Of(found with { Problem = "the table is gone" }, literal, selector.Text, tables, ValueReader.Container);
        var lost = columns.Where(column => column.Verdict.Text is null)
            .Select(column => Report(column.Verdict with { Problem = "the column is gone" }, column.Heading));
        return [report with { NewText = text, Edits = [StringEdits.Replace(literal, text)!, rewrite] }, .. lost];
    }

    private static List<Place[]> ElementsOf(List<TableCells[]> rows) => rows.ConvertAll(found => Array.ConvertAll(found, row => row.Row));

    private SelectorMender Mender(Scopes within, List<Place[]> matches, ValueReader reader, bool takesAll) =>
        new(selector.Afresh(takesAll, inCss: !takesAll), "", within, matches, reader);

    private List<Place[]> CellsUnder(string heading) => [.. old.SelectMany(rows => rows).Select(row => row.Under(heading))];

    /// <summary>Where the script reads <c>row["heading"]</c>.</summary>
    private List<ScriptString> KeysOf(string heading) => [.. script.All.Where(found => found.Value == heading
        && found.Token.Parent!.Parent?.Parent?.Parent is ElementAccessExpressionSyntax cell
        && (cell.Parent as AssignmentExpressionSyntax)?.Left != cell)];

    private SelectorReport Report(Verdict verdict, string heading) => SelectorReport.Of(
        verdict, KeysOf(heading).Concat(selector.Source.Literals).FirstOrDefault(), heading, CellsUnder(heading), ValueReader.Text);
}
