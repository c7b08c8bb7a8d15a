using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Authoring;

/// <summary><c>new --from</c>: writes the spider for a page, and shows its first rows.</summary>
internal sealed class SpiderFromPage(NewScript script, Wishes wishes, SpiderInputs inputs, ILogger log)
{
    // Their values may be secrets, so the next command does not repeat them.
    private static readonly string[] PlainSettings = [nameof(Settings.Mirror), nameof(Settings.Cache), nameof(Settings.Delay), nameof(Settings.Offline), nameof(Settings.ObeyRobots)];

    public async Task WriteAsync(string address)
    {
        script.RejectExisting();
        var spider = new Spider("new", log);
        SettingOverrides.Apply(spider.Settings, inputs.Settings);
        var url = PageAddress.Parse(address);
        string? savedFolder = null;
        if (LocalPage.Is(url))
        {
            // A spider reads only URLs, so the file's folder becomes its mirror.
            var file = await FileOfAsync(url);
            spider.Settings.Mirror = Path.GetDirectoryName(file)!;
            savedFolder = Path.GetRelativePath(script.Folder, spider.Settings.Mirror).Replace('\\', '/');
            url = WebUrl.Parse($"http://{MirrorNames.FolderHost}/{Uri.EscapeDataString(Path.GetFileName(file))}")!;
        }

        await using var visitor = await PageVisitor.OpenAsync(spider);
        var proposal = await new SpiderPlanner(new VisitedPages(visitor), wishes).PlanAsync(url.WholeHref);
        var plan = proposal.Plan ?? throw ProposalReport.NothingFits(proposal);
        script.Write(new ScriptWriter(plan, script.ShellName, savedFolder).Write());
        if (log.IsEnabled(LogLevel.Information))
        {
            ProposalReport.Show(proposal, plan);
        }
        log.LogInformation("Wrote {Path}.\nNext: scriptcrawl run {Spider} -O {Output}{Settings}", script.Path, script.ShellWord, NewScript.Quoted(Path.ChangeExtension(script.Path, "xlsx")), SettingsAgain());
    }

    private static async Task<string> FileOfAsync(WebUrl url)
    {
        try
        {
            using var page = await LocalPage.ReadAsync(url);
            return Path.GetFullPath(LocalPage.PathOf(page.Target));
        }
        catch (PageException error)
        {
            throw new CrawlStoppedException($"Cannot read {LocalPage.PathOf(url)}: {error.Message}", error);
        }
    }

    private string SettingsAgain() => string.Concat(inputs.Settings.Select(setting =>
        PlainSettings.Contains(setting.Key, StringComparer.OrdinalIgnoreCase) ? $" -s {setting.Key}={NewScript.Quoted(setting.Value)}" : $" -s {setting.Key}=…"));
}
