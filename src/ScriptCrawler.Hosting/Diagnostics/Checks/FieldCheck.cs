using System.Text.Json;
using ScriptCrawler.Hosting.Diagnostics.Observing;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Finds fields that are empty, seldom filled, always the same, or HTML.</summary>
internal static class FieldCheck
{
    private const int FewestForRate = 4;
    private const int FewestInLoop = 3;
    private const int FewestPagesAlike = 5;
    private const int LongestShown = 60;
    private static readonly string[] NamesForHtml = ["html", "markup", "xml", "svg", "raw", "source"];

    public static List<Finding> Of(ObservedRun run)
    {
        List<Finding> findings = [];
        foreach (var field in run.Seen.Fields.All)
        {
            if ((Unfilled(run, field) ?? Html(field) ?? Constant(run, field)) is { } finding)
            {
                findings.Add(finding with { FillRate = Math.Round((double)field.Filled / field.Items, 3) });
            }
        }
        return findings;
    }

    private static Finding? Unfilled(ObservedRun run, FieldUse field)
    {
        // A field that few items have at all is the key of a dictionary, or belongs to a rare sort of item.
        if (field.Filled * 2 >= field.Items || !run.IsEnough(field.Items) || (field.Items < FewestForRate && field.Items * 10 < run.Seen.Fields.Items))
        {
            return null;
        }
        if (field.Filled == 0)
        {
            // Sampling begins only once every field has had a value, so this one came later, and most of it was not read.
            return run.Seen.Fields.IsSampled ? null : new Finding(FindingKind.EmptyField, field.Path, $"always empty: {field.Path}");
        }
        var percent = Math.Max(1, 100 * field.Filled / field.Items);
        var share = run.Seen.Fields.IsSampled ? $"about {percent}% of the items" : $"{field.Filled:N0} of {field.Items:N0} items ({percent}%)";
        return field.Items < FewestForRate ? null : new Finding(
            FindingKind.SparseField, field.Path, $"seldom filled: {field.Path}, in {share}", "If every item should have it, its selector fits only some of the pages.");
    }

    private static Finding? Html(FieldUse field) =>
        field.Html * 2 > field.Filled && !Array.Exists(NamesForHtml, name => field.Path.Contains(name, StringComparison.OrdinalIgnoreCase))
            ? new Finding(
                FindingKind.HtmlField,
                field.Path,
                $"holds HTML: {field.Path}",
                "An element, and its Get() or GetAll(), is written with its tags. For the text, use .Text(). If you want the HTML, put \"html\" in the field's name.")
            : null;

    private static Finding? Constant(ObservedRun run, FieldUse field) =>
        field is { OnlyValue: [(byte)'"', ..], Filled: >= FewestInLoop } && field.Items == run.Seen.Fields.Items ? ConstantText(run, field) : null;

    /// <summary>A label, a date of the run or an argument is meant to be the same, so only what the script has read from the page counts.</summary>
    private static Finding? ConstantText(ObservedRun run, FieldUse field)
    {
        var looped = run.Seen.Selectors.All.Where(use => use.Repeats >= FewestInLoop - 1).ToList();
        var isOnManyPages = run.Seen.Fields.Pages >= FewestPagesAlike && run.IsEnough(run.Seen.Fields.Pages);
        if ((looped.Count == 0 && !isOnManyPages) || run.Seen.DataPage?.HtmlRoot() is not { } root)
        {
            return null;
        }
        var value = TextOf(field.OnlyValue!);
        var finding = new Finding(
            FindingKind.ConstantField, field.Path, $"the same in all {field.Items:N0} items: {field.Path} = \"{Wording.Shortened(TerminalText.Clean(value), LongestShown)}\"");
        var scope = new QueryScope([root], ContentKind.Html);
        if (looped.Find(use => scope.Try(use.Query) is [var first, var second, ..] && Gives(first, value) && !Gives(second, value)) is { } culprit)
        {
            var inside = culprit.Query is { IsCss: false, Text: ['/', '/', ..] } ? culprit.Query with { Text = "." + culprit.Query.Text } : culprit.Query;
            var advice = $"page.{scope.Show(culprit.Query)} gives the page's first match each time. In a loop, ask the loop's own element:\n      item.{scope.Show(inside)}";
            return run.Source.Locate(finding with { Advice = advice }, culprit.Query.Text);
        }
        var source = isOnManyPages && !run.Source.Contains($"\"{value}\"")
            ? run.Seen.Selectors.All.FirstOrDefault(use => scope.Try(use.Query) is [var first, ..] && first.Text() == value)
            : null;
        return source is null ? null : run.Source.Locate(
            finding with { Advice = $"If it should differ, {scope.Show(source.Query)} first matches something that every page has, such as the site's header." }, source.Query.Text);
    }

    private static bool Gives(Selector match, string value) => match.Text() == value || match.XPath("@*").Any(attribute => attribute.Text() == value);

    private static string TextOf(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.GetString()!.Squish();
    }
}
