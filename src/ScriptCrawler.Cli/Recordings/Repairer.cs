using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Dev;
using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Repairing;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary><c>repair</c> for one spider.</summary>
internal sealed class Repairer(TestRequest request, ScratchFolder scratch, ILogger log)
{
    private readonly string folder = Recording.FolderOf(request.ScriptPath);
    private readonly FreshSite site = new(scratch);

    private string RecordCommand => $"scriptcrawl test {ShellWords.QuotePath(request.ScriptPath)} --record";

    // What a script logs would be repeated by each of its runs.
    private ILogger ScriptLog => log.IsEnabled(LogLevel.Debug) ? log : new ConsoleLog(LogLevel.Error);

    /// <returns>Whether the spider is in order afterwards.</returns>
    public async Task<bool> RepairAsync(bool applies, CancellationToken cancellation)
    {
        var script = await Task.Run(() => LoadedSpider.Compile(request.ScriptPath, log), cancellation).WaitAsync(cancellation);
        var recording = Directory.Exists(folder) ? new RecordingReader(request.ScriptPath).Read() : throw NoRecording();
        var terms = request.ForRepair(recording.Terms);
        var recorded = new RecordedRun(terms.Inputs, terms.Pages, recording.Items, terms.Ignored, Secrets.Placeholder, (version, host) =>
            new Replay(recording).RunAsync(version, host, cancellation));
        var session = new RepairSession(script, recorded, site, Replay.HostOptions(scratch, ScriptLog), cancellation);
        var repair = await FetchProgress.ShowAsync(Task.Run(session.RunAsync, cancellation), () => site.Fetched, log);
        RepairReport.Write(request.ScriptPath, repair, recording.Items);
        if (repair.Edits.Count == 0)
        {
            // A site that is down or refuses is no reason to touch the script or its recording.
            var advice = repair.After.Seen.Items.Count > 0 ? $" Once the spider is right, record it again: {RecordCommand}" : "";
            Advise(repair.IsComplete ? null : $"Nothing has been changed.{advice}");
            return repair.IsComplete;
        }
        if (repair.Doubt is not null || !applies)
        {
            Advise(repair.Doubt is { } doubt
                ? $"These edits are not proved, since {doubt}. So --apply does not make them, and nothing has been changed."
                : "Nothing has been changed. To make these edits, run the same command with --apply.");
            return false;
        }
        return await ApplyAsync(repair, terms, cancellation);
    }

    private static void Advise(string? text)
    {
        if (text is not null)
        {
            Report.Line(text);
        }
    }

    private UsageException NoRecording() => new(
        $"{request.ScriptPath} has no recording, so repair cannot know what its selectors gave. "
        + $"Make one while the spider works, with: {RecordCommand}\n"
        + "If it is broken already and you have saved the old pages, add -s Mirror=FOLDER to that command.");

    private async Task<bool> ApplyAsync(RepairResult repair, RecordingTerms terms, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var copies = RepairWriter.Apply(repair, request.ScriptPath, folder);
        Screen.WriteOutput($". The old script and its recording are in {copies}/", $"{request.ScriptPath}: edited", Tone.Good);

        // A new recording would pass what is still broken off as right.
        if (!repair.IsComplete)
        {
            Advise($"The recording is left as it was, so test fails for now. Once the rest is right, record again: {RecordCommand}");
            return false;
        }
        return await new Recorder(request, scratch, ScriptLog, site)
            .RecordAsync(LoadedSpider.Compiler.Compile(request.ScriptPath), terms, cancellation);
    }
}
