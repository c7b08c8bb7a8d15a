using ScriptCrawler.Http;
using ScriptCrawler.Http.Archiving;
using ScriptCrawler.Tests.Http;

namespace ScriptCrawler.Tests.Archives;

/// <summary>Downloads into an archive, and from it.</summary>
public abstract class ArchiveTest : SiteTests
{
    protected string ArchivePath => Folder["crawl.warc.gz"];

    protected string Stored => Records.Unpacked(ArchivePath);

    protected TestLog Log { get; } = new();

    protected Dictionary<string, string> Arguments { get; } = [];

    protected bool IsResumed { get; set; }

    private protected static DownloadRequest Post(string url, string body, params (string, string)[] headers)
    {
        var request = Client.Request(url, "POST", headers);
        request.Body = body;
        return request;
    }

    private protected Task<Archive> OpenArchiveAsync(string? path = null, HttpOptions? options = null) => Archive.OpenAsync(
        path ?? ArchivePath,
        new ArchivedCrawl("test", options ?? Client.Plain, Arguments) { IsResumed = IsResumed },
        Log,
        TimeProvider.System);

    private protected async Task<ArchiveStats> ArchiveAsync(Func<Client, Task> crawl, HttpOptions? options = null, string? path = null)
    {
        await using var archive = await OpenArchiveAsync(path, options);
        await crawl(Open((options ?? Client.Plain) with { Archive = archive }));
        await archive.FinishAsync();
        return archive.Stats;
    }

    private protected Client Replay(string? path = null) => Open(Client.Plain with { Mirror = path ?? ArchivePath });

    /// <summary>Runs the requests on the site and then on its archive, and expects the same answers with no more hits.</summary>
    private protected async Task<List<string>> RoundTripAsync(params DownloadRequest[] requests)
    {
        List<string> live = [];
        await ArchiveAsync(async client => live = await AnswersAsync(client, requests));
        var hits = Site.Hits.Count;
        Assert.Equal(live, await AnswersAsync(Replay(), requests));
        Assert.Equal(hits, Site.Hits.Count);
        return live;
    }

    private static async Task<List<string>> AnswersAsync(Client client, DownloadRequest[] requests)
    {
        var answers = new List<string>();
        foreach (var request in requests)
        {
            request.Notes = new DownloadNotes();
            answers.Add(await client.TextAsync(request));
        }
        return answers;
    }
}
