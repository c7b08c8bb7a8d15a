using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Crawling;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Sampling;

namespace ScriptCrawler.Cli.Dev.Reports;

/// <summary>The parts that the reports of <c>dev</c> and <c>test</c> share. They go to standard output.</summary>
internal static class Report
{
    public const int Indent = 12;
    private const int WidthWithoutTerminal = 160;

    public static int Width => Console.IsOutputRedirected ? WidthWithoutTerminal : Screen.Width;

    /// <summary>The room for a row's text.</summary>
    public static int Room => Math.Max(Width - Indent, 20);

    public static void Line(string text, Tone tone = Tone.Plain) => Screen.WriteOutput("", text, tone);

    public static void Row(string label, string text, Tone tone) =>
        Screen.WriteOutput(text.Replace("\n", "\n" + new string(' ', Indent)), $"  {label}".PadRight(Indent), tone);

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static void Rows<T>(string label, IReadOnlyList<T> all, int most, Func<T, string> describe, Tone tone)
    {
        foreach (var one in all.Take(most))
        {
            Row(label, describe(one), tone);
        }
        if (all.Count > most)
        {
            Row(label, $"… and {all.Count - most:N0} more", tone);
        }
    }

    public static void AddedAndRemoved(ItemChanges changes, int most)
    {
        static string Describe(PageItem item) => $"{Cells.Fit(item.Item.ToString(), Room)}\n  on {item.Page}";
        Rows("added", changes.Added, most, Describe, Tone.Good);
        Rows("removed", changes.Removed, most, Describe, Tone.Bad);
    }

    /// <summary>Pages that could not be had, by reason.</summary>
    public static void FailedPages(Sample sample)
    {
        foreach (var alike in sample.Failures.Where(failure => failure.Reason != ProblemLog.ScriptError).GroupBy(failure => failure.Reason))
        {
            Row("failed", Describe([.. alike]), Tone.Caution);
        }
    }

    /// <summary>What makes a run a bad one. Errors on one line of the script are shown once.</summary>
    public static void Errors(Sample sample)
    {
        var thrown = sample.Failures.Where(failure => failure.Reason == ProblemLog.ScriptError).ToList();
        foreach (var alike in thrown.GroupBy(failure => failure.Message.Split(": ", 2)[0]))
        {
            Row("error", Describe([.. alike]), Tone.Bad);
        }
        if (sample.Stats.ScriptErrors > thrown.Count)
        {
            Row("error", "The script threw outside a callback; the log above has the line.", Tone.Bad);
        }
        else if (sample.Stats.NoStartSucceeded)
        {
            Row("error", "No start request succeeded.", Tone.Bad);
        }
    }

    private static string Describe(PageFailure[] alike)
    {
        var others = alike.DistinctBy(failure => failure.Page).Count() - 1;
        return $"{alike[0].Message}\n  on {alike[0].Page}{(others > 0 ? $" and {Wording.Count(others, "more page")}" : "")}";
    }
}
