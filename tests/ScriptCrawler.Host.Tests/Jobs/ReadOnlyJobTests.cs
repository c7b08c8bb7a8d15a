using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Reading a job where nothing can be written.</summary>
public sealed class ReadOnlyJobTests(PostgresServer server) : StoreTest(server)
{
    private string LockFile => Folder["job/job.sqlite-shm"];

    [Fact]
    public async Task A_job_is_read_where_SQLite_cannot_make_its_files()
    {
        await FillAsync(Store.Sqlite);
        BlockLockFile();

        ExpectJobAt(Folder["job"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_killed_job_is_read_with_its_log_and_no_byte_changes(bool hasLockFile)
    {
        using var shop = new NumberedSite(Folder, pages: 10);
        shop.Wait = hit => hit.Target == "/0" ? Task.CompletedTask : new TaskCompletionSource().Task;
        using var killed = CommandProcess.Start(Folder, shop.Run("job", "-s", "KeepOrder=true"));
        await Eventually.True(() => shop.Site.Pages.Count > 1);
        killed.Kill();
        if (!hasLockFile)
        {
            File.Delete(LockFile);
        }
        var before = JobFiles.Contents(Folder["job"]);

        using var status = await CommandProcess.RunAsync(Folder, "job", "status", "job");
        using var export = await CommandProcess.RunAsync(Folder, "job", "export", "job");

        Assert.StartsWith("spider: 4 requests to go", status.ExitsWith(0).Output);
        Assert.Equal("{\"number\":0}\n", export.ExitsWith(0).Output);
        Assert.Equal(before, JobFiles.Contents(Folder["job"]));
    }

    [Fact]
    public async Task A_reader_without_a_lock_notices_a_crawl_that_has_changed_the_job()
    {
        await FillAsync(Store.Sqlite);
        BlockLockFile();
        using var reader = Location(Store.Sqlite).Read(null);
        File.Delete(LockFile);

        await using var job = await OpenJobAsync(Store.Sqlite);
        await job.SeedAsync([Request("more")]);

        Assert.Contains("changed while it was being read", Assert.Throws<CrawlStoppedException>(() => reader.ReadItems().ToList()).Message);
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_read_only_database_is_read_and_not_crawled()
    {
        await FillAsync(Store.PostgreSql);
        Server.Query(Database, $"ALTER DATABASE {Database} SET default_transaction_read_only = on");

        ExpectJobAt(Where(Store.PostgreSql));
        Assert.Contains("the server is read-only", (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenJobAsync(Store.PostgreSql))).Message);
    }

    [FactNeeding(Need.PostgreSql)]
    public async Task A_standby_is_read()
    {
        using var standby = new PostgresServer();
        var database = standby.CreateDatabase();
        await FillAsync(await JobLocation.Parse(standby.UrlOf(database)).OpenAsync(new JobOptions("shop", new(), Log)));
        // A standby has no serializable transactions, so any query that relies on the default fails.
        standby.Query(database, $"ALTER DATABASE {database} SET default_transaction_isolation = serializable");
        standby.BecomeStandby();

        ExpectJobAt(standby.UrlOf(database));
    }

    private static void ExpectJobAt(string where)
    {
        using var reader = JobLocation.Parse(where).Read(null);
        Assert.Equal((1, """{"value":"one"}"""), (reader.ReadStatus().Items, Assert.Single(reader.ReadItems()).ToJson().ToJsonString()));
    }

    private static async Task FillAsync(IJobFrontier job)
    {
        await using (job)
        {
            await job.FinishAsync(await job.SeedAndClaimAsync(Request("start")), Emits(OutcomeKind.Done, "one"));
        }
    }

    private async Task FillAsync(Store store) => await FillAsync(await OpenJobAsync(store));

    /// <summary>Permissions do not stop root, so a link to nowhere takes the name of the file that SQLite locks through.</summary>
    private void BlockLockFile() => File.CreateSymbolicLink(LockFile, "no/such/file");
}
