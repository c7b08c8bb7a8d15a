using System.Collections.Concurrent;
using System.Diagnostics;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Crawling;

/// <summary>Reads the start requests a batch at a time. Reading runs the script's code, which may be slow, or endless.</summary>
internal sealed class StartReader(StartRequests starts, ScriptRunner script, ProblemLog problems)
{
    public static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(100);
    private const int BatchSize = 256;
    private readonly ConcurrentQueue<QueuedRequest> ready = new();
    private Task reading = Task.CompletedTask;
    private IEnumerator<Request>? source;
    private int sourceNumber;
    private bool hasReachedNew;
    private volatile bool isEnded;

    public bool HasBegun { get; private set; }

    /// <summary>How many have been read since this was last set.</summary>
    public long Count { get; set; }

    public bool IsReading => !reading.IsCompleted;

    public bool HasMore => IsReading || !ready.IsEmpty || HasUnread;

    private bool HasUnread => !isEnded && sourceNumber < starts.Sources.Count;

    /// <param name="isPatient">If false, a source that blocks is left reading in the background, and the batch has what it has given so far.</param>
    public async Task<List<QueuedRequest>> ReadBatchAsync(bool isPatient)
    {
        HasBegun = true;
        var startsNow = !IsReading && ready.IsEmpty;
        reading = startsNow ? Task.Run(() => script.TryRunAsync(ReadSome)) : reading;
        if (isPatient || startsNow)
        {
            await reading.WaitAsync(isPatient ? Timeout.InfiniteTimeSpan : BatchTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        var batch = new List<QueuedRequest>();
        while (ready.TryDequeue(out var request))
        {
            batch.Add(request);
        }
        Count += batch.Count;
        return batch;
    }

    /// <summary>
    /// How many of a batch's seen requests are repeats. A resumed job and a reloaded script read the list from its top again,
    /// and what they pass before the first new request has been dealt with already.
    /// </summary>
    public int CountRepeats(List<QueuedRequest> batch, int seen)
    {
        if (hasReachedNew)
        {
            return seen;
        }
        hasReachedNew = seen < batch.Count;
        return hasReachedNew && seen > 0 ? batch.Count - batch.DistinctBy(request => request.Fingerprint).Count() : 0;
    }

    /// <summary>Reads no more. It runs the script's code, such as the end of a <c>using</c> in an iterator.</summary>
    public async Task EndAsync()
    {
        isEnded = true;
        await reading;
        await script.RunAsync(() =>
        {
            Try(() => source?.Dispose());
            return Task.CompletedTask;
        });
    }

    private Task ReadSome()
    {
        var startedAt = Stopwatch.GetTimestamp();
        for (var count = 0; HasUnread && count < BatchSize && Stopwatch.GetElapsedTime(startedAt) < BatchTime; count++)
        {
            var hasNext = false;
            Try(() => hasNext = (source ??= starts.Sources[sourceNumber].GetEnumerator()).MoveNext());
            if (hasNext)
            {
                // One bad URL in a long list costs only itself.
                Try(() => ready.Enqueue(starts.ToQueued(source!.Current)));
                continue;
            }
            Try(() => source?.Dispose());
            (source, sourceNumber) = (null, sourceNumber + 1);
        }
        return Task.CompletedTask;
    }

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
        {
            problems.ReportScriptError(error, "the list given to Start");
        }
    }
}
