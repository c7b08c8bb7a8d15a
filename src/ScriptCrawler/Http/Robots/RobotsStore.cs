namespace ScriptCrawler.Http.Robots;

/// <summary>Remembers each origin's robots.txt for a day, and a failure briefly. Pages that need one at once share one fetch.</summary>
internal sealed class RobotsStore(TimeProvider time) : IDisposable
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();

    /// <param name="isNew">Whether the caller had to wait for a fetch, instead of getting a stored result.</param>
    public Task<RobotsFetchResult> GetAsync(string key, Func<CancellationToken, Task<RobotsFetchResult>> fetch, out bool isNew)
    {
        lock (gate)
        {
            if (!entries.TryGetValue(key, out var entry))
            {
                entries[key] = entry = new Entry();
            }
            isNew = entry.Answer is not { IsCompletedSuccessfully: true } || entry.Expires <= time.GetUtcNow();
            if (isNew && entry.Answer is null or { IsCompleted: true })
            {
                // The fetch serves every page that waits, so no one page can cancel it.
                var token = closing.Token;
                entry.Answer = Task.Run(async () => Remember(entry, await fetch(token)), token);
            }
            return entry.Answer!;
        }
    }

    public void Dispose() => closing.Cancel();

    private RobotsFetchResult Remember(Entry entry, RobotsFetchResult answer)
    {
        lock (gate)
        {
            if (answer is { Rules: not null, IsProvisional: false })
            {
                (entry.LastRules, entry.Failures, entry.Expires) = (answer.Rules, 0, time.GetUtcNow().AddDays(1));
                return answer;
            }
            if (entry.LastRules is not null)
            {
                // RFC 9309, 2.4: an earlier copy may serve while the file is out of reach.
                entry.Expires = time.GetUtcNow().AddMinutes(10);
                return answer with { Rules = entry.LastRules, Failure = null };
            }

            // A failure expires before a page's retry delay ends, so that each retry fetches robots.txt again.
            var pause = TimeSpan.FromSeconds(Math.Min(0.1 * Math.Pow(2, entry.Failures++), 30));
            entry.Expires = time.GetUtcNow() + pause;
            return answer;
        }
    }

    private sealed class Entry
    {
        public Task<RobotsFetchResult>? Answer { get; set; }

        public DateTimeOffset Expires { get; set; }

        public RobotsRules? LastRules { get; set; }

        public int Failures { get; set; }
    }
}
