namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Real workers on a server of their own, which these tests stop and start.</summary>
public sealed class ClusterTests(PostgresServer server) : IClassFixture<PostgresServer>, IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<CommandProcess> workers = [];

    public void Dispose()
    {
        workers.ForEach(worker => worker.Dispose());
        folder.Dispose();
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task Of_three_workers_one_is_killed_and_one_frozen_and_no_page_is_lost_or_repeated()
    {
        using var shop = new NumberedSite(folder, pages: 300);
        var (job, gate) = (server.UrlOf(server.CreateDatabase()), new TaskCompletionSource());
        shop.Wait = hit => hit.Header("User-Agent") == "sound" || hit.Target.Length <= "/9".Length ? Task.CompletedTask : gate.Task;
        async Task<CommandProcess> StuckAsync(string name)
        {
            var worker = Start(shop, job, name, "-s", "Concurrency=3");
            await Eventually.True(() => shop.Site.Hits.Any(hit => hit.Header("User-Agent") == name && hit.Target.Length == "/99".Length));
            return worker;
        }
        var (killed, frozen) = (await StuckAsync("killed"), await StuckAsync("frozen"));

        killed.Kill();
        frozen.Signal("STOP");
        gate.SetResult();
        (await Start(shop, job, "sound").FinishAsync()).ExitsWith(0);
        shop.ExpectEachOnce(folder.Read("items.jsonl"));

        frozen.Signal("CONT");
        Assert.Contains("another worker has taken this page over", (await frozen.FinishAsync()).ExitsWith(0).Errors);
        shop.ExpectEachOnce(folder.Read("items.jsonl"));
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task Workers_ride_out_a_restart_and_a_crash_of_the_database_and_keep_to_HostConcurrency()
    {
        using var shop = new NumberedSite(folder, pages: 600);
        var job = server.UrlOf(server.CreateDatabase());
        shop.Wait = _ => Task.Delay(300);
        string[] names = ["one", "two"];
        Array.ForEach(names, name => Start(shop, job, name, "-s", "Concurrency=6"));
        await Eventually.True(() => shop.Site.Hits.Select(hit => hit.Header("User-Agent")).Distinct().Count() == 2);
        // The last page is held, so that the crawl cannot end before the outages, however slowly the server stops.
        var lastPage = new TaskCompletionSource();
        shop.Wait = hit => hit.Target == "/599" ? lastPage.Task : Task.Delay(20);

        await RestartAsync("fast", outage: 1);
        Assert.InRange(shop.Site.MostAtOnce, 2, 8);
        await RestartAsync("immediate", outage: 2);
        lastPage.SetResult();

        foreach (var worker in workers)
        {
            Assert.DoesNotContain("s3cret", (await worker.FinishAsync()).ExitsWith(0).Errors);
        }
        shop.ExpectEachOnce(folder.Read("items.jsonl"));

        async Task RestartAsync(string mode, int outage)
        {
            var moment = shop.Site.Hits.Count + 50;
            await Eventually.True(() => shop.Site.Hits.Count >= Math.Min(moment, 600));
            server.Stop(mode);
            await Eventually.True(() => workers.TrueForAll(worker => worker.Errors.Split("Lost the database").Length > outage));
            server.Start();
            await Eventually.True(() => workers.TrueForAll(worker => worker.Errors.Split("The database is back").Length > outage));
        }
    }

    private CommandProcess Start(NumberedSite shop, string job, string name, params string[] more)
    {
        workers.Add(CommandProcess.Start(folder, shop.Run(job, ["-O", "items.jsonl", "-s", $"UserAgent={name}", .. more])));
        return workers[^1];
    }
}
