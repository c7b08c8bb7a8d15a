using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Scripts;

/// <summary>Writes the spider that the studio begins with, in the working folder and under a name that is free.</summary>
internal sealed class NewSpiders(SpiderInputs inputs, SessionCache cache, ILogger log)
{
    private const string SampleShop = "https://pottery.example/";

    /// <returns>The script's path, and what the user should know about it.</returns>
    public Task<(string Path, List<string> Notes)> ForAddressAsync(string address) => WriteAsync(PageAddress.Parse(address.Trim()), savedFolder: null);

    /// <inheritdoc cref="ForAddressAsync"/>
    public Task<(string Path, List<string> Notes)> ForSampleShopAsync()
    {
        var sites = Path.GetFullPath("sites");
        NewScript.WriteSampleSite(typeof(NewSpiders).Assembly, sites);
        return WriteAsync(WebUrl.Parse(SampleShop)!, sites);
    }

    private static string NameFor(WebUrl url) =>
        string.Concat((LocalPage.Is(url) ? Path.GetFileNameWithoutExtension(LocalPage.PathOf(url)) : ScriptWriter.DomainOf(url.Host).Split('.')[0])
            .Where(letter => char.IsLetterOrDigit(letter) || letter == '-').Take(40)) is { Length: > 2 } name && char.IsLetter(name[0]) && !WindowsNames.IsDevice(name) ? name : "spider";

    private async Task<(string Path, List<string> Notes)> WriteAsync(WebUrl url, string? savedFolder)
    {
        // An earlier try may have found the site down.
        cache.ForgetFailures();
        await using var draft = await SpiderDraft.OfAsync(url, new Wishes([], TakesAnyPage: true), inputs, log, cache, savedFolder);
        if (draft.Proposal.Plan is null)
        {
            throw new CrawlStoppedException($"{LocalPage.Display(url)} is not a web page, and no list was found in it. Give the URL of a page that shows what you want.");
        }
        var first = NameFor(url) + SpiderFile.Extension;
        var script = new NewScript(FreeName.Like(first));
        draft.WriteTo(script);
        log.LogInformation("Wrote {Path}.", script.Path);

        // Options are for the command line, and the sample shows for itself how the next page went.
        var notes = draft.Proposal.Notes.Where(note => !note.Contains(" --", StringComparison.Ordinal) && !note.Contains("checked on the next page", StringComparison.Ordinal));
        return (script.Path, [.. script.Path == first ? notes : notes.Prepend($"{first} exists already and is left as it is, so this spider is {script.Path}.")]);
    }
}
