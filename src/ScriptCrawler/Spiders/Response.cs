using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Http;
using ScriptCrawler.Items;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

/// <summary>A downloaded page, as a callback gets it.</summary>
public sealed partial class Response
{
    private readonly DownloadResponse download;
    private readonly Spider spider;
    private readonly IPageServices services;
    private ContentKind? kind;
    private Document? document;

    internal Response(QueuedRequest queued, DownloadResponse download, Spider spider, IPageServices services) =>
        (Queued, this.download, this.spider, this.services) = (queued, download, spider, services);

    /// <summary>Where the page is, after redirects, with no fragment unless that is the route of a rendered page.</summary>
    public string Url => Target.Href + Queued.Url.Route;

    /// <summary>The HTTP status, such as 200.</summary>
    public int Status => download.Status;

    /// <summary>The response's headers.</summary>
    public Headers Headers => download.Headers;

    /// <summary>The bytes, unpacked.</summary>
    public byte[] Body => field ??= download.BodyFile is { } file ? File.ReadAllBytes(file) : download.Body;

    /// <summary>The body as text, decoded as a browser would.</summary>
    public string Text => Document.Text;

    /// <summary>How many links the page is away from a start page.</summary>
    public int Depth => Queued.Depth;

    /// <summary>The request that led here, with its URL from before any redirect.</summary>
    public Request Request => field ??= Request.From(Queued);

    internal QueuedRequest Queued { get; }

    internal WebUrl Target => download.Target;

    internal string? ContentType => Headers["Content-Type"];

    internal ContentKind Kind => kind ??= ContentSniffer.KindOf(ContentType, Body);

    /// <summary>Whether its links to "#/shoes" lead to pages of their own.</summary>
    internal bool HasRoutes => Queued.Download.Render && spider.Settings.FollowsRoutes;

    internal bool HasTree => document is { HasTree: true };

    internal Document Document => document ??= new Document(
        Body, Charsets.Detect(Body, ContentType, Kind), Kind, Target, spider.Settings.RepairHtml, spider.HostOptions.Observer);

    /// <summary>Whether the script has asked for the tree.</summary>
    internal bool TreeWasUsed { get; private set; }

    private Selector Root
    {
        get
        {
            TreeWasUsed = true;
            return Document.Root;
        }
    }

    /// <param name="variables">Values for the query's <c>$names</c>: an anonymous object or a dictionary.</param>
    public Selection XPath(string query, object? variables = null) => Root.XPath(query, variables);

    /// <summary>What a CSS selector matches on the page.</summary>
    public Selection Css(string query) => Root.Css(query);

    /// <summary>The first element that matches a CSS selector, or null.</summary>
    public Selector? Find(string? css = null) => Root.Find(css);

    /// <summary>The page's elements that a CSS selector matches; with none, all of them.</summary>
    public Selection FindAll(string? css = null) => Root.FindAll(css);

    /// <summary>The body, read as JSON.</summary>
    public JsonNode Json() => ReadJson(ScriptJson.Parse);

    /// <summary>The body as a typed value. Names match in any letter case.</summary>
    public T Json<T>() => ReadJson(ScriptJson.Deserialize<T>);

    /// <summary>What <c>Follow</c> was given as state; the type's default when it was given none.</summary>
    public T? State<T>() => Queued.State is { } json ? ScriptJson.Deserialize<T>(json) : default;

    /// <summary>The status and the URL.</summary>
    public override string ToString() => $"{Status} {Target.Display}";

    private T ReadJson<T>(Func<string, T?> parse)
    {
        try
        {
            return parse(Text) ?? throw new JsonException("The page's JSON is just null");
        }
        catch (JsonException) when (Text.AsSpan().TrimStart() is [] or ['<', ..])
        {
            var beginning = Text.AsSpan().Trim() is { IsEmpty: false } text ? $"it begins with {text[..Math.Min(40, text.Length)]}" : "it is empty";
            throw new JsonException($"The page is not JSON: {beginning}");
        }
    }
}
