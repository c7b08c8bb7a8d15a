using System.Globalization;
using System.Reflection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Options;

namespace ScriptCrawler.Spiders;

/// <summary>What the host gives a spider before its top level runs.</summary>
internal sealed record SpiderHostOptions
{
    public ILogger Log { get; init; } = NullLogger.Instance;

    /// <summary>The script's folder.</summary>
    public string Folder { get; init; } = AppContext.BaseDirectory;

    /// <summary>Changes when the script is edited. A job counts its items by it.</summary>
    public string ScriptVersion { get; init; } = "";

    public SpiderArguments Arguments { get; init; } = new([]);

    public CookieJar Cookies { get; init; } = new();

    public Func<string, Assembly> LoadPlugin { get; init; } = Assembly.LoadFrom;

    /// <summary>Words an exception from the spider's code for the log.</summary>
    public Func<Exception, string> DescribeError { get; init; } = error => error.ToString();

    /// <summary>The culture that the spider's code runs in, if not the program's.</summary>
    public CultureInfo? Culture { get; init; }

    public bool IsReload { get; init; }

    /// <summary>For a trial run: where <c>Files</c> and <c>Images</c> store, given the script's folder for them. Nothing stored is then reused.</summary>
    public Func<string, string>? TrialMediaFolder { get; init; }

    public ICrawlObserver? Observer { get; init; }
}
