using ScriptCrawler.Authoring.Repairing;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>
/// Works out a repair. A traced replay tells what each selector gave, and traced runs on the site bring today's pages. A mended
/// link or form leads to more of them, so planning and running take turns. Last, the edited script is run as it would be written.
/// </summary>
internal sealed class RepairSession
{
    private const int MostRounds = 6;
    private readonly List<ScriptFile> files;
    private readonly ScriptStrings strings;
    private readonly RecordedRun recording;
    private readonly FreshSite site;
    private readonly SpiderHostOptions host;
    private readonly CancellationToken cancellation;
    private readonly HashSet<string> failedWaits = [];
    private readonly Dictionary<string, string> originals = [];
    private List<QueuedRequest> recordedRequests = [];

    public RepairSession(
        CompiledScript script, RecordedRun recording, FreshSite site, SpiderHostOptions host, CancellationToken cancellation)
    {
        (this.recording, this.site, this.host, this.cancellation) = (recording, site, host, cancellation);
        files = [.. script.Inputs.Where(path => !path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && File.Exists(path))
            .Select(path => new ScriptFile(path))];
        strings = new ScriptStrings(files.Select(file => file.Text));
    }

    public async Task<RepairResult> RunAsync()
    {
        var (script, recorded) = (Compile(strings.Marked([])), NewTrace());
        var checks = await ReplayAsync(script, recorded);
        var (fresh, reports, count) = (new FreshPages(recorded), new List<SelectorReport>(), 0);
        List<ScriptEdit> edits = [];
        FreshRun? before = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var trace = NewTrace();
            var run = await RunAsync(script, trace);
            before ??= run;
            if (!fresh.Add(trace))
            {
                break;
            }
            var planner = new RepairPlanner(strings, recorded, fresh, mayMove: checks.Edited.Count == 0);
            (reports, count) = (await Task.Run(planner.Plan, cancellation).WaitAsync(cancellation), planner.Checked);
            reports.FindAll(report => report.NewText is not null).ForEach(report => originals[report.NewText!] = report.Text);
            var (tried, planned) = (edits, reports.SelectMany(report => report.Edits).Distinct().ToList());
            if ((edits = planned).SequenceEqual(tried))
            {
                break;
            }
            if (TryCompile(strings.Marked(edits)) is not { } edited)
            {
                return new RepairResult(
                    files, strings.With(edits), reports, count, [], before, before, "the script does not compile with them");
            }
            script = edited;
        }
        var texts = strings.With(edits);
        var after = await RunAsync(Compile(texts), trace: null);
        return new RepairResult(
            files, texts, reports, count, [.. checks.On(after, fresh.Others)], before!, after, edits.Count > 0
                ? checks.DoubtAbout(before!, after)
                : null);
    }

    private SelectorTrace NewTrace() => new(text => strings.SourceOf(text, originals));

    private CompiledScript Compile(List<string> texts) =>
        LoadedSpider.Compiler.CompileUnsaved([.. files.Zip(texts, (file, text) => file.With(text))]);

    private CompiledScript? TryCompile(List<string> texts)
    {
        try
        {
            return Compile(texts);
        }
        catch (ScriptCompileException)
        {
            return null;
        }
    }

    private async Task<RepairChecks> ReplayAsync(CompiledScript script, SelectorTrace trace)
    {
        var seen = new RunWatcher(trace);
        var replayed = new FieldValues((await recording.ReplayAsync(script, host with { Observer = seen })).Items);
        recordedRequests = [.. seen.Pages.Where(page => !page.IsStart && MayRepeat(page.Request.Download)).Select(page => page.Request)];
        var checks = new RepairChecks(recording, seen.Pages, replayed);
        if (checks.Edited.Count == 0)
        {
            return checks;
        }

        // A field that differs between two replays depends on the time or on chance, and not on an edit.
        var again = new FieldValues((await recording.ReplayAsync(script, host)).Items);
        var steady = recording with { Ignored = [.. recording.Ignored, .. checks.Edited.Where(name => replayed.Differs(name, again))] };
        return new RepairChecks(steady, seen.Pages, replayed);
    }

    /// <summary>A form is sent only as the script sends it today, with today's tokens.</summary>
    private bool MayRepeat(DownloadRequest request) => request.Method == "GET"
        && !request.Headers.Select(header => header.Value).Append(request.Target.Href)
        .Any(text => text.Contains(recording.Placeholder, StringComparison.Ordinal));

    private async Task<FreshRun> RunAsync(CompiledScript script, SelectorTrace? trace)
    {
        var revisits = new Revisits(recordedRequests);
        var seen = new RunWatcher(trace, revisits);
        using var run = new SampleRun(script, recording.Inputs, host with { Observer = seen }, cancellation);
        await run.DeclareAsync();
        IDownloadMiddleware pages = site.ConnectTo(run.Spider);
        var sample = await run.CrawlAsync(recording.Pages, trace is null ? pages : new WaitWaiver(pages, failedWaits), revisits: revisits);
        return new FreshRun(sample, seen, revisits);
    }
}
