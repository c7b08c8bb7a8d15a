using System.Diagnostics;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Benchmarks.Jobs;

/// <summary>
/// Fills a job on SQLite through its frontier, and at each size measures a claim there, and the memory of the
/// command as it resumes the job and crawls from an empty mirror.
/// </summary>
internal static class JobQueue
{
    private const int Hosts = 10_000;
    private const int Claims = 100_000;
    private const int Batch = 100_000;

    public static async Task RunAsync()
    {
        using var folder = new TempFolder();
        folder.Write("queue.csx", """Settings.Mirror = "mirror"; Start("http://start.example/");""");
        folder.Write("mirror/start.example/index.html", "");
        string[] crawl = ["run", "queue.csx", "--job", "job"];
        await InstalledCommand.MeasureAsync(folder, crawl);

        var added = 0;
        foreach (var size in (int[])[1_000_000, 10_000_000])
        {
            await using (var job = await JobLocation.Parse(folder["job"]).OpenAsync(new JobOptions("queue", new CookieJar(), new TestLog())))
            {
                var (before, clock) = (added, Stopwatch.StartNew());
                for (; job.Queued < size; added += Batch)
                {
                    await job.SeedAsync([.. Enumerable.Range(added, Batch).Select(Request)]);
                }
                Console.WriteLine($"  {job.Queued:N0} queued on {Hosts:N0} hosts, at {clock.Elapsed.TotalMicroseconds / (added - before):N0} µs each");
                await MeasureClaimsAsync(job);
            }
            var cost = await InstalledCommand.MeasureAsync(folder, [.. crawl, "-s", $"MaxPages={Claims}"]);
            Console.WriteLine($"    resuming and crawling {Claims:N0} pages: {cost.PeakMegabytes:N0} MB at most, {cost.Seconds:N1} s; "
                + $"{new FileInfo(folder["job/job.sqlite"]).Length / added} bytes on disk a request");
        }
    }

    private static QueuedRequest Request(int number)
    {
        // Each host's requests come in runs, as the links of a page do.
        var url = WebUrl.Parse($"http://shop{number / 10 % Hosts}.example/catalogue/product-{number}.html")!;
        return new QueuedRequest(new DownloadRequest(url), Fingerprint.Of(url));
    }

    private static async Task MeasureClaimsAsync(IFrontier job)
    {
        var (claiming, whole, commits) = (new Stopwatch(), Stopwatch.StartNew(), new List<Task>());
        for (var number = 0; number < Claims; number++)
        {
            claiming.Start();
            var claim = await job.TryClaimAsync();
            claiming.Stop();
            await job.ReleaseAsync(claim!.Permit, new DownloadReport(ReachedNetwork: true));
            commits.Add(job.CommitAsync(claim, new PageOutcome()).AsTask());
            // As many as a crawl has in flight by default.
            if (commits.Count == 64)
            {
                await Task.WhenAll(commits);
                commits.Clear();
            }
        }
        await Task.WhenAll(commits);
        Console.WriteLine($"    a claim: {claiming.Elapsed.TotalMicroseconds / Claims:N1} µs, and {whole.Elapsed.TotalMicroseconds / Claims:N1} µs with its commit");
    }
}
