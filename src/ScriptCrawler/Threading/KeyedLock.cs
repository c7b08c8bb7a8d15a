namespace ScriptCrawler.Threading;

/// <summary>A first-come, first-served lock for each key. A key that nobody wants takes no memory.</summary>
internal sealed class KeyedLock
{
    private readonly Dictionary<string, Entry> entries = [];

    public async Task<T> RunAsync<T>(string key, Func<Task<T>> work, CancellationToken cancellation)
    {
        var entry = Count(key, 1);
        try
        {
            using var held = await entry.Lock.EnterAsync(cancellation);
            return await work();
        }
        finally
        {
            Count(key, -1);
        }
    }

    private Entry Count(string key, int change)
    {
        lock (entries)
        {
            var entry = entries.TryGetValue(key, out var known) ? known : entries[key] = new Entry();
            if ((entry.Users += change) == 0)
            {
                entries.Remove(key);
            }
            return entry;
        }
    }

    private sealed class Entry
    {
        public ResizableSemaphore Lock { get; } = new(1);

        public int Users { get; set; }
    }
}
