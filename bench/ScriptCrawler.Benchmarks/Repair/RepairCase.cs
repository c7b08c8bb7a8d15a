using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Repairing;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Benchmarks.Repair;

/// <summary>
/// A saved page, the spider that <c>new --from</c> writes for it, and its repairs. It runs in this process, where the compiler is
/// warm.
/// </summary>
internal sealed partial class RepairCase : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ScratchFolder scratch = new();
    private CompiledScript script = null!;
    private List<PageItem> recorded = [];

    public string Html { get; private set; } = "";

    /// <summary>As it was first written.</summary>
    public string Script { get; private set; } = "";

    public string RecordCss => Regex.Unescape(Loop().Match(Script).Groups[1].Value);

    /// <summary>Those of the fields that read text.</summary>
    public List<string> FieldSelectors => [.. TextField().Matches(Script).Select(match => Regex.Unescape(match.Groups[1].Value))];

    /// <returns>False if no spider with a loop over elements comes of it.</returns>
    public async Task<bool> OpenAsync(string file)
    {
        Html = new ListPage(await File.ReadAllTextAsync(file), "html", 0).Html;
        var url = PageAddress.Parse(Save("old", Html));
        await using var draft = await SpiderDraft.OfAsync(url, new Wishes([]), new SpiderInputs([], []), NullLogger.Instance);
        if (draft.Proposal.Plan is null)
        {
            return false;
        }
        draft.WriteTo(new NewScript(folder["spider.csx"]));
        Script = NextPage().Replace(folder.Read("spider.csx"), "");
        return RecordCss != "";
    }

    /// <returns>False if there is no such spider, or it gives nothing.</returns>
    public async Task<bool> RecordAsync(string? spider)
    {
        if (spider is null)
        {
            return false;
        }
        script = LoadedSpider.Compiler.Compile(folder.Write("spider.csx", spider));
        recorded = await ItemsAsync(Html);
        return recorded.Count > 0;
    }

    /// <summary>What the spider, as it was written, makes of a page.</summary>
    public async Task<List<PageItem>> ItemsAsync(string html)
    {
        Save("other", html);
        return [.. (await RunAsync(script, "other", new SpiderHostOptions())).Items];
    }

    public Task<RepairResult> RepairAsync(string html)
    {
        Save("new", html);
        var recording = new RecordedRun(From("new"), 1, recorded, [], "REDACTED", (version, host) => RunAsync(version, "old", host));
        return new RepairSession(script, recording, new FreshSite(scratch), new SpiderHostOptions(), CancellationToken.None).RunAsync();
    }

    public void Dispose()
    {
        scratch.Dispose();
        folder.Dispose();
    }

    [GeneratedRegex("""foreach \(var item in page\.Css\("((?:[^"\\]|\\.)*)"\)""")]
    private static partial Regex Loop();

    [GeneratedRegex("""= item\.Css\("((?:[^"\\]|\\.)*)"\)\.Text\(\)""")]
    private static partial Regex TextField();

    [GeneratedRegex(@"page\.Follow\(.*\);")]
    private static partial Regex NextPage();

    private string Save(string design, string html) =>
        folder.Write($"{design}/list.html", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(html)]);

    private SpiderInputs From(string design) => new([], [KeyValuePair.Create("Mirror", folder[design])]);

    private async Task<Sample> RunAsync(CompiledScript version, string design, SpiderHostOptions host)
    {
        using var run = new SampleRun(version, From(design), host, CancellationToken.None);
        await run.DeclareAsync();
        return await run.CrawlAsync(1, new FreshSite(scratch).ConnectTo(run.Spider));
    }
}
