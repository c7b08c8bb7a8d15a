using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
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
        await using var draft = await SpiderDraft.OfAsync(PageAddress.Parse(address), wishes, inputs, log);
        var proposal = draft.Proposal;
        var plan = proposal.Plan ?? throw ProposalReport.NothingFits(proposal);
        draft.WriteTo(script);
        if (log.IsEnabled(LogLevel.Information))
        {
            ProposalReport.Show(proposal, plan);
        }
        log.LogInformation(
            "Wrote {Path}.\nNext: scriptcrawl run {Spider} -O {Output}{Settings}",
            script.Path, script.ShellWord, ShellWords.QuotePath(Path.ChangeExtension(script.Path, "xlsx")), SettingsAgain());
    }

    private string SettingsAgain() => string.Concat(inputs.Settings.Select(setting =>
        PlainSettings.Contains(setting.Key, StringComparer.OrdinalIgnoreCase)
            ? $" -s {setting.Key}={ShellWords.Quote(setting.Value)}"
            : $" -s {setting.Key}=…"));
}
