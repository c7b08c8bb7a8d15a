using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary><c>test</c> for one spider: replays its recording, and reports what differs.</summary>
internal sealed class ReplayTest(TestRequest request, ScratchFolder scratch, ILogger log)
{
    private const int MostOfEach = 10;

    public async Task<bool> PassesAsync(CompiledScript script, CancellationToken cancellation)
    {
        var recording = new RecordingReader(request.ScriptPath).Read();
        recording = recording with { Terms = request.ForReplay(recording.Terms) };
        var replay = new Replay(recording);
        // What a script logs about its pages is noise in a test.
        var isVerbose = log.IsEnabled(LogLevel.Debug);
        var sample = await replay.RunAsync(script, Replay.HostOptions(scratch, isVerbose ? log : new ConsoleLog(LogLevel.Error)), cancellation);
        var changes = new ItemChanges(recording.Items, sample.Items, recording.Terms.Ignored);
        if (changes.IsEmpty && replay.Missing.Count + replay.Unreached.Count == 0 && sample.Stats.Succeeded)
        {
            if (log.IsEnabled(LogLevel.Information))
            {
                Screen.WriteOutput($", {Wording.Count(sample.Items.Count, "item")} from {Wording.Count(sample.Pages, "page")}", $"{request.ScriptPath}: ok", Tone.Good);
            }
            return true;
        }

        var most = isVerbose ? int.MaxValue : MostOfEach;
        Screen.WriteOutput(changes.IsEmpty ? "" : $", items: {changes}", $"{request.ScriptPath}: FAILED", Tone.Bad);
        Report.Rows("changed", changes.Changed, most, Describe, Tone.Caution);
        Report.AddedAndRemoved(changes, most);
        Report.Rows("request", [.. replay.Missing.Distinct()], most, key => $"not in the recording: {key}{(key.Body is null ? "" : ", with this body")}", Tone.Bad);
        Report.Rows("page", replay.Unreached, most, key => $"recorded, but no longer reached: {key}", Tone.Bad);
        Report.Errors(sample);
        if (sample.Stats.ScriptErrors == 0)
        {
            Report.Line($"  If this is what you meant: scriptcrawl test {ShellWords.QuotePath(request.ScriptPath)} --record", Tone.Faint);
        }
        return false;
    }

    private static string Describe(List<FieldChange> fields) => fields[0].Page + string.Concat(fields.Select(field =>
    {
        var (before, after) = Cells.Contrast(field.Before, field.After, Math.Max(Report.Room - 14, 20));
        return $"\n  {Cells.Fit(field.Name, Report.Room)}\n    recorded: {before}\n    now:      {after}";
    }));
}
