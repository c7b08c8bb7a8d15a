namespace ScriptCrawler.Threading;

/// <summary>The time of day, except that it does not jump when the system's clock is set.</summary>
internal sealed class MonotonicClock(TimeProvider time)
{
    private readonly DateTimeOffset origin = time.GetUtcNow();
    private readonly long originStamp = time.GetTimestamp();

    public DateTimeOffset Now => origin + time.GetElapsedTime(originStamp);
}
