using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Media;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Spiders;

/// <summary>All that a script's top level has declared: the engine's view of a <see cref="Spider"/>.</summary>
internal sealed class Declarations
{
    public Declarations(Settings settings) => Starts = new StartRequests(settings, Callbacks);

    public CallbackRegistry Callbacks { get; } = new();

    public DomainList Domains { get; } = new();

    public StartRequests Starts { get; }

    public List<CrawlRule> Rules { get; } = [];

    /// <summary>What these rules have made of recent links.</summary>
    public LinkMemo LinkMemo { get; } = new();

    public Dictionary<string, Feed> Feeds { get; } = [];

    /// <summary>In the order that an item passes them.</summary>
    public List<ItemStage> Stages { get; } = [];

    public List<string> Exports { get; } = [];

    /// <summary>The fields that say which thing an item is.</summary>
    public string[]? Key { get; set; }

    public List<Expectation> Expectations { get; } = [];

    /// <summary>The script's own output formats, by extension.</summary>
    public Dictionary<string, Func<string, IExporter>> Formats { get; } = new(StringComparer.OrdinalIgnoreCase);

    public SpiderServices Services { get; } = new();

    /// <summary>Whether a program reads the items as the objects that were emitted.</summary>
    public bool KeepsObjects { get; set; }

    public List<IDownloadMiddleware> Middleware { get; } = [];

    public List<Func<Failure, Task>> ErrorHooks { get; } = [];

    public List<Func<Task>> OpenHooks { get; } = [];

    public List<Func<CrawlStats, Task>> CloseHooks { get; } = [];

    public void Add(ItemStage stage) => Stages.Insert(Stages.FindLastIndex(earlier => earlier.Order <= stage.Order) + 1, stage);

    /// <summary>Tells a downloader which hosts the script names, and so trusts.</summary>
    public void NameHostsTo(Downloader downloader)
    {
        foreach (var host in Domains.Hosts)
        {
            downloader.NameAllowedHost(host);
        }
        foreach (var host in Starts.Hosts)
        {
            downloader.NameHost(host);
        }
    }
}

internal abstract record ItemStage(int Order);

internal sealed record PipelineStage(int Order, IItemPipeline Pipeline) : ItemStage(Order);

/// <param name="Name">The script's own choice of a file's name, from its URL and its item.</param>
internal sealed record MediaStage(int Order, MediaStore Store, Func<string, object, string?>? Name) : ItemStage(Order);
