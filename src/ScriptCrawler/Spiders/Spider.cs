using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Http;

namespace ScriptCrawler.Spiders;

/// <summary>The spider language. A script calls these members with no prefix; a program calls them on an instance.</summary>
public sealed partial class Spider
{
    private Action<string>? stopCrawl;
    private string? earlyStop;

    /// <summary>A spider with nothing declared. The log gets the crawl's failures and warnings.</summary>
    public Spider(string name = "spider", ILogger? log = null)
        : this(name, new SpiderHostOptions { Log = log ?? NullLogger.Instance })
    {
    }

    internal Spider(string name, SpiderHostOptions hostOptions)
    {
        (Name, HostOptions) = (name, hostOptions);
        Declared = new Declarations(Settings);
    }

    /// <summary>Names the spider in the summary and in its job. By default, the script's file name.</summary>
    public string Name { get; set; }

    /// <summary>How the crawl behaves: its pace, its limits, its headers.</summary>
    public Settings Settings { get; } = new();

    /// <summary>The crawl's log, which the spider may write to as well.</summary>
    public ILogger Log => HostOptions.Log;

    /// <summary>The crawl's cookies.</summary>
    public CookieJar Cookies => HostOptions.Cookies;

    /// <summary>True in a version that <c>run --watch</c> has swapped into a crawl that was already running.</summary>
    public bool IsReload => HostOptions.IsReload;

    internal SpiderHostOptions HostOptions { get; }

    internal Declarations Declared { get; }

    internal UnawaitedErrors UnawaitedErrors { get; } = new();

    /// <summary>The text given with <c>-a name=value</c>. Without it, the run ends with an error.</summary>
    public string Arg(string name) => HostOptions.Arguments.Required(name);

    /// <summary>The text given with <c>-a name=value</c>, or else the default.</summary>
    [return: NotNullIfNotNull(nameof(defaultValue))]
    public string? Arg(string name, string? defaultValue) => HostOptions.Arguments.Optional(name, defaultValue);

    /// <summary>The value given with <c>-a name=value</c>, read as the default's type, or else the default.</summary>
    public T Arg<T>(string name, T defaultValue) => HostOptions.Arguments.Optional(name, defaultValue);

    /// <summary>The full path of a file or folder, relative to the script.</summary>
    public string Beside(string path) => Path.GetFullPath(path, HostOptions.Folder);

    /// <summary>Ends the crawl in good order: the pages in flight finish, and the outputs close.</summary>
    public void Stop(string reason = "stopped")
    {
        earlyStop ??= reason;
        stopCrawl?.Invoke(reason);
    }

    /// <summary>The engine reads the declarations from many threads, so they end when the crawl starts.</summary>
    internal void Seal(Action<string> stop)
    {
        stopCrawl = stop;
        if (earlyStop is not null)
        {
            stop(earlyStop);
        }
    }

    /// <summary>For the packages that add to a spider.</summary>
    internal void AddService<T>(T service, [CallerMemberName] string declaration = "")
        where T : class => Declare(declaration).Services.Set(service);

    private Declarations Declare([CallerMemberName] string declaration = "") => stopCrawl is not null
        ? throw new InvalidOperationException($"{declaration}(…) belongs at the top level of the script, before the crawl starts. In a callback, use page.Follow(…) and page.Emit(…)")
        : Declared;
}
