using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;

namespace ScriptCrawler.Host.Tests.Jobs;

public enum Store
{
    Memory,
    Sqlite,
    PostgreSql,
}

/// <summary>The tests that share one PostgreSQL server, each with a database of its own.</summary>
[CollectionDefinition(nameof(OnSharedServer))]
public sealed class OnSharedServer : ICollectionFixture<PostgresServer>;

/// <summary>Runs a theory on the stores given. Only its PostgreSQL case is skipped on a machine without a server.</summary>
public sealed class OnAttribute : Xunit.Sdk.DataAttribute
{
    private readonly Store[] stores;

    public OnAttribute(params Store[] stores)
    {
        this.stores = stores;
        Skip = stores.Contains(Store.PostgreSql) ? new FactNeedingAttribute(Need.PostgreSql).Skip : null;
    }

    public override IEnumerable<object[]> GetData(System.Reflection.MethodInfo testMethod) => stores.Select(store => new object[] { store });
}

/// <summary>A test with one job, which it may open many times.</summary>
[Collection(nameof(OnSharedServer))]
public abstract class StoreTest(PostgresServer server) : IDisposable
{
    protected PostgresServer Server => server;

    protected TempFolder Folder { get; } = new();

    protected TestLog Log { get; } = new();

    protected string Database { get => field ??= server.CreateDatabase(); set; }

    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    protected virtual void Dispose(bool disposing) => Folder.Dispose();

    protected string Where(Store store) => store == Store.Sqlite ? Folder["job"] : server.UrlOf(Database);

    private protected JobLocation Location(Store store) => JobLocation.Parse(Where(store));

    private protected async Task<IFrontier> OpenAsync(Store store) =>
        store == Store.Memory ? new MemoryFrontier(TimeProvider.System) : await OpenJobAsync(store);

    private protected Task<IJobFrontier> OpenJobAsync(Store store, CookieJar? cookies = null, string spider = "shop") =>
        Location(store).OpenAsync(new JobOptions(spider, cookies ?? new CookieJar(), Log));
}
