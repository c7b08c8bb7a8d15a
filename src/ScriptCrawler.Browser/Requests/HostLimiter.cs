namespace ScriptCrawler.Browser.Requests;

/// <summary>Bounds the requests that all tabs together have waiting at one host.</summary>
internal sealed class HostLimiter
{
    // A request that a server holds open, as for a stream, must not keep the others out for good.
    private static readonly TimeSpan MaxSlotTime = TimeSpan.FromSeconds(3);
    private readonly Dictionary<string, HostSlots> hosts = [];

    public async Task<T> RunAsync<T>(string host, int limit, Func<Task<T>> send, CancellationToken cancellation)
    {
        var entry = Join(host, limit);
        Task<T> sending;
        try
        {
            await entry.Slots.WaitAsync(cancellation);
            sending = Task.Run(send, CancellationToken.None);
            await ((Task)sending).WaitAsync(MaxSlotTime, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            entry.Slots.Release();
        }
        finally
        {
            Leave(host, entry);
        }
        return await sending;
    }

    private HostSlots Join(string host, int limit)
    {
        lock (hosts)
        {
            var entry = hosts.TryGetValue(host, out var known) ? known : hosts[host] = new HostSlots(new SemaphoreSlim(limit));
            entry.Users++;
            return entry;
        }
    }

    private void Leave(string host, HostSlots entry)
    {
        lock (hosts)
        {
            if (--entry.Users == 0)
            {
                hosts.Remove(host);
                entry.Slots.Dispose();
            }
        }
    }

    private sealed record HostSlots(SemaphoreSlim Slots)
    {
        public int Users { get; set; }
    }
}
