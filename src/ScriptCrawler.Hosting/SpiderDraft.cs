using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Options;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting;

/// <summary>The spider for a page, worked out but not yet written.</summary>
internal sealed class SpiderDraft(PageVisitor visitor, Proposal proposal, string? savedFolder) : IAsyncDisposable
{
    public Proposal Proposal => proposal;

    /// <param name="cache">Keeps the pages that are looked at.</param>
    /// <param name="savedFolder">A mirror that the script is to read from.</param>
    /// <inheritdoc cref="SpiderPlanner.PlanAsync" path="/exception"/>
    public static async Task<SpiderDraft> OfAsync(WebUrl url, Wishes wishes, SpiderInputs inputs, ILogger log, SessionCache? cache = null, string? savedFolder = null)
    {
        var spider = new Spider("new", log);
        SettingOverrides.Apply(spider.Settings, inputs.Settings);
        if (LocalPage.Is(url))
        {
            // A spider reads only URLs, so the file's folder becomes its mirror.
            var file = await FileOfAsync(url);
            savedFolder = Path.GetDirectoryName(file)!;
            url = WebUrl.Parse($"http://{MirrorNames.FolderHost}/{Uri.EscapeDataString(Path.GetFileName(file))}")!;
        }
        spider.Settings.Mirror = savedFolder ?? spider.Settings.Mirror;

        var visitor = await PageVisitor.OpenAsync(spider, cache: cache is null ? null : new SessionCacheMiddleware(cache, spider, script: "draft"));
        try
        {
            return new SpiderDraft(visitor, await new SpiderPlanner(new VisitedPages(visitor), wishes).PlanAsync(url.WholeHref), savedFolder);
        }
        catch
        {
            await visitor.DisposeAsync();
            throw;
        }
    }

    /// <summary>Only for a proposal that has a plan.</summary>
    public void WriteTo(NewScript script) => script.Write(
        new ScriptWriter(proposal.Plan!, script.ShellName, savedFolder is null ? null : Path.GetRelativePath(script.Folder, savedFolder).Replace('\\', '/')).Write());

    public ValueTask DisposeAsync() => visitor.DisposeAsync();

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
}
