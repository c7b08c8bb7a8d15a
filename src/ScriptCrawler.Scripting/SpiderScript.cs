using System.Globalization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>A <c>.csx</c> spider, loaded into a program. It runs with the program's rights, and in the invariant culture.</summary>
public sealed class SpiderScript : IAsyncDisposable, IDisposable
{
    private LoadedSpider? loaded;

    private SpiderScript(LoadedSpider loaded) => this.loaded = loaded;

    /// <summary>What the script has declared. Change its settings or add to it, and then give it to <see cref="Crawling.Crawler"/>.</summary>
    public Spider Spider => (loaded ?? throw new ObjectDisposedException(nameof(SpiderScript))).Spider;

    /// <summary>Compiles a script, or takes it from the cache of compiled scripts, and runs its top level.</summary>
    /// <param name="path">The script's file.</param>
    /// <param name="arguments">The values for its <c>Arg("name")</c> calls, such as a dictionary.</param>
    /// <param name="log">Gets the compiler's warnings, the crawl's failures, and what the script logs.</param>
    /// <exception cref="ScriptCompileException">The script cannot be read, or has errors.</exception>
    /// <exception cref="UsageException">An argument is missing, of the wrong type, or not one that the script reads.</exception>
    /// <exception cref="CrawlStoppedException">The top level threw. The message has the script's line.</exception>
    public static Task<SpiderScript> LoadAsync(string path, IEnumerable<KeyValuePair<string, string>>? arguments = null, ILogger? log = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var inputs = new SpiderInputs([.. arguments ?? []], Settings: []);
        var options = new SpiderHostOptions { Log = log ?? NullLogger.Instance, Culture = CultureInfo.InvariantCulture };
        return Task.Run(async () =>
        {
            // This holds only for this task.
            CultureInfo.CurrentCulture = options.Culture;
            var spider = new LoadedSpider(LoadedSpider.Compile(path, options.Log), inputs, options);
            try
            {
                await spider.DeclareAsync();
                return new SpiderScript(spider);
            }
            catch
            {
                spider.Dispose();
                throw;
            }
        });
    }

    /// <summary>Lets the script's code leave memory, once nothing else holds its spider or its objects. End its crawl first.</summary>
    public void Dispose() => Interlocked.Exchange(ref loaded, null)?.Dispose();

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }
}
