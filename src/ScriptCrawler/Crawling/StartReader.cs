using System.Diagnostics;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Crawling;

/// <summary>Reads the start requests a batch at a time. Reading runs the script's code, and the source may be endless.</summary>
internal sealed class StartReader(StartRequests starts, ScriptRunner script, ProblemLog problems)
{
    private const int BatchSize = 256;

    // A source that takes its time over each request must not keep the ones it has given waiting.
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(100);
    private IEnumerator<Request>? source;
    private int sourceNumber;

    public bool HasMore => sourceNumber < starts.Sources.Count;

    public Task<List<QueuedRequest>> ReadBatchAsync() => script.RunAsync(() =>
    {
        var (batch, startedAt) = (new List<QueuedRequest>(), Stopwatch.GetTimestamp());
        while (HasMore && batch.Count < BatchSize && Stopwatch.GetElapsedTime(startedAt) < BatchTime)
        {
            if (NextRequest() is { } request)
            {
                TryAdd(batch, request);
            }
        }
        return batch;
    });

    /// <summary>Reads no more. It runs the script's code, such as the end of a <c>using</c> in an iterator.</summary>
    public Task EndAsync()
    {
        sourceNumber = int.MaxValue;
        source?.Dispose();
        return Task.CompletedTask;
    }

    private Request? NextRequest()
    {
        try
        {
            source ??= starts.Sources[sourceNumber].GetEnumerator();
            if (source.MoveNext())
            {
                return source.Current;
            }
            source.Dispose();
        }
        catch (Exception error)
        {
            problems.ReportScriptError(error, "the list given to Start");
        }
        source = null;
        sourceNumber++;
        return null;
    }

    /// <summary>One bad URL in a long list costs only itself.</summary>
    private void TryAdd(List<QueuedRequest> batch, Request request)
    {
        try
        {
            batch.Add(starts.ToQueued(request));
        }
        catch (Exception error)
        {
            problems.ReportScriptError(error, "the list given to Start");
        }
    }
}
