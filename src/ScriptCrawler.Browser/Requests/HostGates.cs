namespace ScriptCrawler.Browser.Requests;

/// <summary>Bounds the requests that all tabs together have waiting at one host.</summary>
internal sealed class HostGates
{
    // A request that a server holds open, as for a stream, must not keep the others out for good.
    private static readonly TimeSpan LongestTurn = TimeSpan.FromSeconds(3);
    private readonly Dictionary<string, Gate> gates = [];

    public async Task<T> PassAsync<T>(string host, int width, Func<Task<T>> send, CancellationToken cancellation)
    {
        var gate = Join(host, width);
        Task<T> sending;
        try
        {
            await gate.Turns.WaitAsync(cancellation);
            sending = Task.Run(send, CancellationToken.None);
            await ((Task)sending).WaitAsync(LongestTurn, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            gate.Turns.Release();
        }
        finally
        {
            Leave(host, gate);
        }
        return await sending;
    }

    private Gate Join(string host, int width)
    {
        lock (gates)
        {
            var gate = gates.TryGetValue(host, out var known) ? known : gates[host] = new Gate(new SemaphoreSlim(width));
            gate.Users++;
            return gate;
        }
    }

    private void Leave(string host, Gate gate)
    {
        lock (gates)
        {
            if (--gate.Users == 0)
            {
                gates.Remove(host);
                gate.Turns.Dispose();
            }
        }
    }

    private sealed record Gate(SemaphoreSlim Turns)
    {
        public int Users { get; set; }
    }
}
