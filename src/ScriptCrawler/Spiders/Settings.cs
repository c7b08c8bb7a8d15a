using System.Runtime.CompilerServices;
using ScriptCrawler.Http;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Spiders;

/// <summary>How a spider crawls. On the command line, <c>-s Name=value</c> overrides any of these.</summary>
public sealed class Settings
{
    // Timers take at most about 49 days.
    private static readonly TimeSpan LongestDuration = TimeSpan.FromDays(40);

    internal Settings()
    {
    }

    /// <summary>The most downloads at one time, over all hosts.</summary>
    public int Concurrency { get; set => field = AtLeast(1, value); } = 32;

    /// <summary>The most downloads at one time from one host.</summary>
    public int HostConcurrency { get; set => field = AtLeast(1, value); } = 2;

    /// <summary>The least time between two requests to one host.</summary>
    public TimeSpan Delay { get; set => field = Duration(value, zeroAllowed: true); }

    /// <summary>Slows down for a host whose answers get slower.</summary>
    public bool AutoThrottle { get; set; }

    /// <summary>The time for a whole page; for a file or a feed, the time without a byte.</summary>
    public TimeSpan Timeout { get; set => field = Duration(value); } = TimeSpan.FromSeconds(60);

    /// <summary>How often a download that may yet succeed is tried again.</summary>
    public int Retries { get; set => field = AtLeast(0, value); } = 3;

    /// <summary>How long a host that has answered may be down before its requests are given up. Zero waits for no host.</summary>
    public TimeSpan MaxOutage { get; set => field = Duration(value, zeroAllowed: true); } = TimeSpan.FromMinutes(10);

    /// <summary>The most redirects that one request follows.</summary>
    public int MaxRedirects { get; set => field = AtLeast(0, value); } = 20;

    /// <summary>The largest page, in bytes after unpacking. Feeds and files, which go to disk, may be far larger.</summary>
    public long MaxBodySize { get; set => field = AtLeast(1, value); } = 64 << 20;

    /// <summary>Builds the tree that a browser would; when false, the tree of the tags as written.</summary>
    public bool RepairHtml { get; set; } = true;

    /// <summary>Lets callbacks, pipelines and hooks run at the same time; the script then needs its own locks.</summary>
    public bool ParallelCallbacks { get; set; }

    /// <summary>Whether pages that a site's robots.txt forbids are skipped.</summary>
    public bool ObeyRobots { get; set; } = true;

    /// <summary>The name under which the crawler asks for pages.</summary>
    public string UserAgent { get; set; } = ProductInfo.UserAgent;

    /// <summary>Headers sent with every request that has none of that name.</summary>
    public Headers Headers { get; set; } = [];

    /// <summary>Whether cookies are kept and sent back.</summary>
    public bool Cookies { get; set; } = true;

    /// <summary>An http, https or socks5 URL. When null, the environment's proxy variables apply.</summary>
    public string? Proxy { get; set; }

    /// <summary>Whether a server's certificate must be one that the system trusts.</summary>
    public bool VerifyTls { get; set; } = true;

    /// <summary>Whether HTTP/2 is used where an https server offers it. When false, only HTTP/1.1 is spoken.</summary>
    public bool Http2 { get; set; } = true;

    /// <summary>Lets any host be a loopback or private address, not only those that the script names.</summary>
    public bool AllowPrivateAddresses { get; set; }

    /// <summary>How many links away from a start page the crawl goes. Start pages have depth 0.</summary>
    public int? MaxDepth { get; set => field = value is { } depth ? AtLeast(0, depth) : null; }

    /// <summary>A rule skips a link whose path has the same run of segments more often than this in a row.</summary>
    public int? MaxPathRepeats { get; set => field = value is { } repeats ? AtLeast(1, repeats) : null; } = 3;

    /// <summary>Path and query parameters that do not make another page. A name may end in <c>*</c>. By default, the well-known session ids.</summary>
    public IList<string> IgnoreParameters { get; set => field = [.. value ?? []]; } = [.. IgnoredParameters.SessionIds];

    /// <summary>Ends the run after this many pages. Null is no limit.</summary>
    public int? MaxPages { get; set => field = value is { } pages ? AtLeast(1, pages) : null; }

    /// <summary>Ends the run after this many items. Null is no limit.</summary>
    public int? MaxItems { get; set => field = value is { } items ? AtLeast(1, items) : null; }

    /// <summary>Ends the run after this time. Null is no limit.</summary>
    public TimeSpan? MaxTime { get; set => field = value is { } time ? Duration(time) : null; }

    /// <summary>A folder that keeps responses between runs.</summary>
    public string? Cache { get; set; }

    /// <summary>Answers from <see cref="Cache"/> alone.</summary>
    public bool Offline { get; set; }

    /// <summary>A folder of saved pages, as <c>wget --mirror</c> lays them out, or WARC files, read instead of the network.</summary>
    public string? Mirror { get; set; }

    /// <summary>Gets pages from a headless browser, after their JavaScript has run.</summary>
    public bool Render { get; set; }

    /// <summary>The browser to render with. When null, Chromium or Chrome is looked for on PATH.</summary>
    public string? BrowserPath { get; set; }

    /// <summary>Lets rendered pages load their images, fonts, audio and video.</summary>
    public bool RenderMedia { get; set; }

    /// <summary>Puts an apostrophe before CSV and TSV text that a spreadsheet would run as a formula.</summary>
    public bool EscapeFormulas { get; set; } = true;

    /// <summary>Output files get the items in the site's order, at the end of the run, rather than as they arrive.</summary>
    public bool KeepOrder { get; set; }

    /// <summary>False only to replay a recording from before routes were pages of their own.</summary>
    internal bool FollowsRoutes { get; set; } = true;

    /// <summary>Each depth is finished before the next, so that a page is found first by its shortest path. Below 2 there is no other.</summary>
    internal bool GoesByLevels => MaxDepth >= 2;

    internal HttpOptions ToHttpOptions() => new()
    {
        Timeout = Timeout,
        Retries = Retries,
        MaxRedirects = MaxRedirects,
        MaxBodySize = MaxBodySize,
        ObeyRobots = ObeyRobots,
        UserAgent = UserAgent,
        Headers = Headers,
        Cookies = Cookies,
        Proxy = Proxy,
        VerifyTls = VerifyTls,
        Http2 = Http2,
        AllowPrivateAddresses = AllowPrivateAddresses,
        Cache = Cache,
        Offline = Offline,
        Mirror = Mirror,
        Delay = Delay,
        HostConcurrency = HostConcurrency,
        BrowserPath = BrowserPath,
        RenderMedia = RenderMedia,
    };

    private static T AtLeast<T>(T least, T value, [CallerMemberName] string name = "")
        where T : IComparable<T> =>
        value.CompareTo(least) >= 0 ? value : throw new ArgumentException($"{name} must be at least {least}, not {value}");

    private static TimeSpan Duration(TimeSpan value, bool zeroAllowed = false, [CallerMemberName] string name = "") =>
        (value > TimeSpan.Zero || (zeroAllowed && value == TimeSpan.Zero)) && value <= LongestDuration
            ? value
            : throw new ArgumentException($"{name} must be {(zeroAllowed ? "zero or more" : "more than zero")}, and at most {LongestDuration.Days} days");
}
