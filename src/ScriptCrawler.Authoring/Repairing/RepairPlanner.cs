using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>
/// Goes through a recording's selectors from the page inwards. Each is judged within what the one above it gives once that is
/// mended, so a broken list hides none of its fields.
/// </summary>
/// <param name="mayMove">Whether the recording is sure enough to fault a selector that still matches.</param>
internal sealed class RepairPlanner(ScriptStrings script, SelectorTrace recorded, FreshPages fresh, bool mayMove)
{
    private readonly List<Use> verdicts = [];
    private readonly List<SelectorReport> reports = [];

    /// <summary>How many of the script's selectors have been compared.</summary>
    public int Checked => verdicts.DistinctBy(use => use.Selector.Source.Id).Count();

    /// <summary>What does not work as it did, in the script's order.</summary>
    public List<SelectorReport> Plan()
    {
        foreach (var selector in recorded.Selectors.Where(selector => selector.Parent is null))
        {
            Visit(selector, fresh.ScopesOf(selector));
        }
        reports.AddRange(verdicts.GroupBy(use => use.Selector.Source.Id).Select(uses => Settle([.. uses])).OfType<SelectorReport>());

        // Selectors that are put together from one string must agree on what becomes of it.
        var disputed = reports.SelectMany(report => report.Edits).Distinct().GroupBy(edit => (edit.File, edit.Span))
            .Where(same => same.Count() > 1)
            .SelectMany(same => same).ToHashSet();
        return [.. reports.Select(report => report.Edits.Any(disputed.Contains) ? report.ByHand(Shared(report.NewText)) : report)
            .OrderBy(report => report.Place?.File).ThenBy(report => report.Place?.Token.SpanStart)];
    }

    private static string Shared(string? text) =>
        $"the script uses it in several ways, and no one selector fits them all. One of them needs: {text}";

    private void Visit(TracedSelector selector, Scopes scopes)
    {
        var text = selector.WrappedPath?.Value ?? selector.Text;
        List<Place[]> old = [.. scopes.Old.Select(scope => selector.Run(text, scope) ?? [])];
        List<Place> matches = [.. old.SelectMany(nodes => nodes)];

        // A selector that is made for one record is not asked for once that record is gone.
        if (scopes.New.Count == 0 || matches.Count == 0 || (selector.IsMadeUp && !fresh.HasRun(selector)))
        {
            return;
        }
        var reader = ValueReader.Of(selector, matches);
        if (matches.TrueForAll(match => reader.ValueOf(match) == ""))
        {
            return;
        }
        var verdict = new SelectorMender(selector, text, scopes, old, reader)
            .Judge(mayMove, isRedesigned: verdicts.Exists(other => other.Verdict.Health == Health.Mended));
        if (selector.Readings.Contains(Reading.Table) && new TableMender(selector, script, scopes, old) is { HasRows: true } table)
        {
            verdict = WithTable(table, verdict);
        }
        var (use, firstReport) = (verdicts.Count, reports.Count);
        verdicts.Add(new Use(selector, verdict, old, reader));
        if (verdict.Fit is { } fit)
        {
            reports.AddRange(mayMove ? new PositionMender(selector, scopes, old, fit).Mend(verdict.Health == Health.Mended) : []);
            var inner = fit.AsScopes(old);
            selector.Children.ForEach(child => Visit(child, inner));
        }

        // Records that only look like the old ones are not the old ones, unless most of their fields are found too.
        var fields = verdicts[(use + 1)..];
        if (verdict is { Health: Health.Mended, Fit.IsKnownByValues: false }
            && fields.Count(inner => inner.Verdict.Health == Health.Broken) * 2 > fields.Count)
        {
            verdicts.RemoveRange(use, fields.Count + 1);
            reports.RemoveRange(firstReport, reports.Count - firstReport);
            verdicts.Add(new Use(selector, new Verdict(Health.Broken, null, verdict.Problem), old, reader));
        }
    }

    private Verdict WithTable(TableMender table, Verdict verdict)
    {
        if (verdict.Fit is { } fit && TableMender.RowsIn(fit.Matches) is var rows && rows.Exists(found => found.Length > 0))
        {
            reports.AddRange(table.MendHeadings(rows));
            return verdict;
        }
        var mended = table.MendRows();
        reports.AddRange(mended ?? []);
        return mended is not null ? new Verdict(Health.Works, null) : new Verdict(Health.Broken, null, "it finds no table");
    }

    /// <summary>One string may serve several uses, and its new value must be right for all.</summary>
    private SelectorReport? Settle(List<Use> uses)
    {
        var (selector, verdict, old, reader) = uses.OrderByDescending(use => use.Verdict.Health)
            .ThenByDescending(use => use.Verdict.Text is { } text && uses.TrueForAll(other => other.Verdict.Allows(text))).First();
        if (verdict.Health == Health.Works || (verdict.Health == Health.Absent && uses.Exists(use => use.Verdict.Health == Health.Works)))
        {
            return null;
        }
        var source = selector.Source;
        var place = source.Literals.Concat(StringEdits.PiecesOf(source, script)).FirstOrDefault();
        var report = SelectorReport.Of(verdict, place, source.Text, old, reader);
        return verdict.Health != Health.Mended ? report
            : verdict.Text is { } path && !uses.TrueForAll(other => other.Verdict.Allows(path)) ? report.ByHand(Shared(path))
            : WithEdits(report, selector, verdict);
    }

    private SelectorReport WithEdits(SelectorReport report, TracedSelector selector, Verdict verdict)
    {
        var (source, edits) = (selector.Source, new List<ScriptEdit>());
        var text = verdict.Text is null ? source.Text
            : selector.WrappedPath is { } path ? source.Text[..path.Index] + verdict.Text + source.Text[(path.Index + path.Length)..]
            : verdict.Text;
        if (text != source.Text)
        {
            edits = StringEdits.For(source, text, script);
            if (edits.Count == 0)
            {
                return report.ByHand($"{verdict.Problem}. The script puts it together, so change it by hand to give: {text}");
            }
        }
        if (verdict.Attribute is { } name)
        {
            if (StringEdits.CallAfter(source, "Attr")?.Argument(0).AsString() is not { } literal)
            {
                return report.ByHand($"{verdict.Problem}. Change it by hand to read the attribute {name} of: {text}");
            }
            edits.Add(StringEdits.Replace(new ScriptString(source.Literals[0].File, literal.Token), name)!);
        }
        return report with { NewText = text, Edits = edits };
    }

    private sealed record Use(TracedSelector Selector, Verdict Verdict, List<Place[]> Old, ValueReader Reader);
}
