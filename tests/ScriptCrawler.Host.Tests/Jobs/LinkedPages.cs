using System.Globalization;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>Numbered pages on several hosts and at several priorities, which link to each other in no common order.</summary>
internal static class LinkedPages
{
    public const int Count = 600;

    public static QueuedRequest Page(int number) => Frontiers.Request($"{number}", $"host{number % 7}.example", number % 3);

    /// <summary>Crawls with many pages in flight, and gives the numbers that were claimed.</summary>
    public static async Task<List<int>> CrawlAsync(IFrontier frontier)
    {
        var (claimed, commits) = (new List<int>(), new List<Task>());
        while (await frontier.NextAsync() is { } claim)
        {
            var number = int.Parse(claim.PathOf(), CultureInfo.InvariantCulture);
            var links = Enumerable.Range(1, 20).Select(link => Page((link == 1 ? number + 1 : (number + 1) * link * 37) % Count));
            claimed.Add(number);
            commits.Add(Task.Run(() => frontier.FinishAsync(claim, Frontiers.Links(links))));
        }
        await Task.WhenAll(commits);
        return claimed;
    }
}
