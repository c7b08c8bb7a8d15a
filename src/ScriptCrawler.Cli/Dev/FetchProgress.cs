using Microsoft.Extensions.Logging;
using ScriptCrawler.Hosting;

namespace ScriptCrawler.Cli.Dev;

internal static class FetchProgress
{
    private static readonly TimeSpan First = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    /// <summary>Says now and then, and ever more seldom, that a slow run is still going.</summary>
    public static async Task<T> ShowAsync<T>(Task<T> run, Func<int> fetched, ILogger log)
    {
        for (var wait = First; !run.IsCompleted; wait = wait * 2 < Longest ? wait * 2 : Longest)
        {
            await ((Task)run).WaitAsync(wait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!run.IsCompleted)
            {
                log.LogInformation("  still running: {Fetched} fetched so far", Wording.Count(fetched(), "page"));
            }
        }
        return await run;
    }
}
