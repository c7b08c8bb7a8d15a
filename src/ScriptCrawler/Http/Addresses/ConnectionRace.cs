using System.Net;

namespace ScriptCrawler.Http.Addresses;

/// <summary>Connects to whichever of a host's addresses answers first (RFC 8305), so that a dead route costs little.</summary>
internal static class ConnectionRace
{
    private const int HeadStartMilliseconds = 250;

    public static Task<Stream> RunAsync(INetwork network, IPAddress[] addresses, int port, CancellationToken cancellation) =>
        addresses.Length == 1 ? network.ConnectAsync(addresses[0], port, cancellation) : RaceAsync(network, addresses, port, cancellation);

    private static async Task<Stream> RaceAsync(INetwork network, IPAddress[] addresses, int port, CancellationToken cancellation)
    {
        using var race = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var waiting = new Queue<IPAddress>(AlternateFamilies(addresses));
        var running = new List<Task<Stream>>();
        try
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                if (waiting.TryDequeue(out var address))
                {
                    running.Add(network.ConnectAsync(address, port, race.Token));
                }
                var headStart = Task.Delay(waiting.Count > 0 ? HeadStartMilliseconds : Timeout.Infinite, race.Token);
                if (await Task.WhenAny([.. running, headStart]) is Task<Stream> ended && running.Remove(ended)
                    && (ended.IsCompletedSuccessfully || running.Count + waiting.Count == 0))
                {
                    return await ended;
                }
            }
        }
        finally
        {
            await race.CancelAsync();
            foreach (var loser in running)
            {
                _ = loser.ContinueWith(late => late.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            }
        }
    }

    private static IEnumerable<IPAddress> AlternateFamilies(IPAddress[] addresses) =>
        addresses.GroupBy(address => address.AddressFamily).SelectMany(family => family.Index()).OrderBy(entry => entry.Index).Select(entry => entry.Item);
}
