using System.Runtime.CompilerServices;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http;

/// <summary>One attempt at one hop of a download, as middleware sees it.</summary>
public sealed class DownloadRequest
{
    private Headers? headers;

    internal DownloadRequest(WebUrl target) => Target = target;

    /// <summary>The absolute URL. A relative one that is set is resolved against the present one.</summary>
    public string Url
    {
        get => Target.Href;
        set => Target = WebUrl.Parse(value, Target)?.WithRoute(Target.Route) ?? throw new ArgumentException($"\"{value}\" is not an http or https URL.", nameof(value));
    }

    /// <summary>The HTTP method, in capitals.</summary>
    public string Method { get; set; } = "GET";

    /// <summary>This request's own headers.</summary>
    public Headers Headers => headers ??= new Headers();

    /// <summary>Null if nothing is sent.</summary>
    public RequestBody? Body { get; set; }

    /// <summary>Whether a browser loads the page and runs its scripts.</summary>
    public bool Render { get; set; }

    internal WebUrl Target { get; set; }

    internal bool HasHeaders => headers?.Count > 0;

    /// <summary>Whether the script says that sending it twice is harmless, whatever its method.</summary>
    internal bool IsMarkedIdempotent { get; set; }

    /// <summary>The page that led here.</summary>
    internal WebUrl? Referrer { get; set; }

    internal string? WaitFor { get; set; }

    internal IReadOnlyList<PageAction> Actions { get; set; } = [];

    /// <summary>Statuses that are passed on as they are, neither retried nor redirected.</summary>
    internal IReadOnlyList<int> AcceptStatus { get; set; } = [];

    /// <summary>How many attempts at this hop have failed.</summary>
    internal int Retries { get; set; }

    /// <summary>The hops before this one, oldest first.</summary>
    internal IReadOnlyList<WebUrl> RedirectedFrom { get; set; } = [];

    /// <summary>The URL that was asked for, before any redirect.</summary>
    internal WebUrl FirstTarget => RedirectedFrom is [var first, ..] ? first : Target;

    /// <summary>Whether a redirect has left the first hop's origin, after which no credentials are sent.</summary>
    internal bool CrossedOrigin { get; set; }

    /// <summary>Whether the body streams to a temporary file. MaxBodySize then does not apply, and Timeout is idle time.</summary>
    internal bool SaveToFile { get; set; }

    /// <summary>Where that file goes; null for the system's temporary folder.</summary>
    internal string? SaveFolder { get; set; }

    /// <summary>The temporary files made during this attempt, so that those not passed on are deleted.</summary>
    internal List<string>? TemporaryFiles { get; set; }

    /// <summary>If set, the body is cut at this size, in place of failing at MaxBodySize.</summary>
    internal int? KeepFirst { get; set; }

    /// <summary>Set by the engine for each attempt, shared by copies, and never stored.</summary>
    internal DownloadNotes? Notes { get; set; }

    /// <summary>Is told, from any thread, of what a rendered page's scripts download. It is never stored.</summary>
    internal Action<DownloadRequest, DownloadResponse>? OnSubresource { get; set; }

    /// <summary>While a page is rendered and archived, takes the ID of its document's record. It is never stored.</summary>
    internal StrongBox<string?>? DocumentRecord { get; set; }

    /// <summary>A header's value, read without making the collection.</summary>
    internal string? Header(string name) => headers?[name];

    /// <summary>A copy that can be changed, its headers too, without changing this request.</summary>
    public DownloadRequest Copy()
    {
        var copy = (DownloadRequest)MemberwiseClone();
        copy.headers = HasHeaders ? new Headers(Headers) : null;
        return copy;
    }
}
