using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Jobs behind PgBouncer, where all clients take turns on one session of the server.</summary>
public sealed class PoolerTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    private readonly string database = server.CreateDatabase();
    private readonly TestLog log = new();

    [FactNeeding(Need.PgBouncer)]
    public async Task Workers_share_one_session_in_transaction_mode_and_leave_nothing_in_it()
    {
        const string Session = """
            SELECT pg_backend_pid(), (SELECT count(*) FROM pg_prepared_statements), string_agg(name || '=' || setting, ' ' ORDER BY name)
            FROM pg_settings WHERE name NOT LIKE 'plpgsql.%'
            """;
        using var pooler = new PgBouncer(server, "transaction");
        var before = server.Query(database, Session, pooler.Port);

        var claimed = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(async () =>
        {
            await using var worker = await OpenAsync(pooler);
            await worker.SeedAsync([LinkedPages.Page(0)]);
            var numbers = await LinkedPages.CrawlAsync(worker);
            Assert.Equal((0, 0), (worker.Status().Open, worker.ItemValues().Count));
            return numbers;
        })));

        Assert.Equal(Enumerable.Range(0, LinkedPages.Count), claimed.SelectMany(numbers => numbers).Order());
        Assert.Equal(0, JobLocation.Parse(server.UrlOf(database, pooler.Port)).Retry(null));
        Assert.Empty(log.Lines);
        Assert.Equal(before, server.Query(database, Session, pooler.Port));
    }

    [FactNeeding(Need.PgBouncer)]
    public async Task The_procedures_keep_to_the_indexes_whatever_the_statistics_say()
    {
        const string Scans = "SELECT sum(seq_scan) FROM pg_stat_user_tables WHERE relname IN ('requests', 'seen', 'hosts', 'workers')";
        await CrawlAsync(0);
        server.Query(database, "ANALYZE");
        server.Query(database, "SELECT pg_stat_reset()");

        await CrawlAsync(1);

        await Eventually.True(() => server.Query(database, "SELECT n_tup_del FROM pg_stat_user_tables WHERE relname = 'requests'") != "0");
        Assert.Equal("0", server.Query(database, Scans));

        async Task CrawlAsync(int number)
        {
            using (var pooler = new PgBouncer(server, "transaction"))
            {
                await using var worker = await OpenAsync(pooler);
                await worker.SeedAsync([Request($"{number}")]);
                Assert.Single(await worker.DrainAsync());
            }
            // A session reports its statistics when it ends.
            await Eventually.True(() => server.Query(database, "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()") == "1");
        }
    }

    [TheoryNeeding(Need.PgBouncer)]
    [InlineData("session")]
    [InlineData("transaction")]
    public async Task A_crash_behind_the_pooler_is_waited_out_also_in_the_middle_of_the_items(string mode)
    {
        using var pooler = new PgBouncer(server, mode);
        string[] values = [.. Enumerable.Range(0, 3000).Select(number => $"{number,10_000}")];
        IJobReader reader;
        await using (var worker = await OpenAsync(pooler))
        {
            var start = await worker.SeedAndClaimAsync(Request("start"));
            server.Stop("immediate");
            var committing = worker.FinishAsync(start, Emits(OutcomeKind.Done, values));
            await Eventually.True(() => log.Text.Contains("Lost the database") || committing.IsCompleted || mode == "transaction");
            server.Start();
            Assert.True((await committing).IsAccepted);
            reader = worker.OpenReader();
        }

        using (reader)
        {
            Assert.Equal(values, reader.ReadItems().Select((item, place) =>
            {
                if (place == 10)
                {
                    server.Stop("immediate");
                    server.Start();
                }
                return (string)item.ToJson()["value"]!;
            }).ToList());
        }
    }

    [TheoryNeeding(Need.PgBouncer)]
    [InlineData("transaction", "s3cret", "wrong", "authentication failed")]
    [InlineData("statement", "s3cret", "s3cret", "statement pooling mode")]
    public async Task What_the_pooler_refuses_is_not_waited_for(string mode, string part, string replacement, string cause)
    {
        using var pooler = new PgBouncer(server, mode);
        var location = JobLocation.Parse(server.UrlOf(database, pooler.Port).Replace(part, replacement));

        Assert.Contains(cause, (await Assert.ThrowsAsync<UsageException>(() => location.OpenAsync(new JobOptions("shop", new CookieJar(), log)))).Message);
    }

    private Task<IJobFrontier> OpenAsync(PgBouncer pooler) =>
        JobLocation.Parse(server.UrlOf(database, pooler.Port)).OpenAsync(new JobOptions("shop", new CookieJar(), log));
}
