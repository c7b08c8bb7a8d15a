using System.Diagnostics;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Pages;

/// <summary>Waits until a page has stopped loading and changing by itself.</summary>
internal sealed class IdleWaiter(Agent agent, NetworkActivity network, Func<TimeSpan> timeLeft, CancellationToken cancellation)
{
    public static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(10);

    /// <summary>After a page's last request, its timers and changes are waited for only this long, since some pages never stop changing.</summary>
    public static readonly TimeSpan TimerWait = TimeSpan.FromSeconds(2.2);

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongTask = TimeSpan.FromMilliseconds(500);
    private bool isParsed;

    /// <summary>Told of a request that was still open when a wait ran out.</summary>
    public required Action<WebUrl> GaveUp { get; init; }

    public Task PauseAsync() => Task.Delay(35, cancellation);

    /// <summary>A page that never settles gets <paramref name="maxWait"/>, or half of the time that is left.</summary>
    public async Task WaitAsync(TimeSpan maxWait)
    {
        await WaitForParsingAsync();
        var (started, half) = (Stopwatch.GetTimestamp(), timeLeft() / 2);
        network.Restart();
        do
        {
            var waited = Stopwatch.GetElapsedTime(started);
            if (waited > maxWait || waited > half)
            {
                if (network.GiveUp() is { } open && maxWait == MaxWait)
                {
                    GaveUp(open);
                }
                return;
            }
            await PauseAsync();
        }
        while (!await IsSettledAsync());
    }

    /// <summary>A slow script holds up the rest of its document, so the wait for that has only Timeout to bound it.</summary>
    private async Task WaitForParsingAsync()
    {
        var half = timeLeft() / 2;
        while (!isParsed && timeLeft() > half && !(await agent.CallAsync("isParsed")).GetBoolean())
        {
            await PauseAsync();
        }
        isParsed = true;
    }

    private async Task<bool> IsSettledAsync()
    {
        var idleTime = network.IdleTime;
        if (idleTime < Quiet)
        {
            return false;
        }
        var asked = Stopwatch.GetTimestamp();
        var isActive = (await agent.CallAsync("isActive", Quiet.TotalMilliseconds, (TimerWait - idleTime).TotalMilliseconds)).GetBoolean();
        if (Stopwatch.GetElapsedTime(asked) > LongTask)
        {
            // A page that was too busy to answer was not idle.
            network.Restart();
            return false;
        }

        // The page may have begun a request while it was being asked.
        return network.IdleTime >= idleTime && (idleTime > TimerWait || !(isActive || network.ExpectsMore));
    }
}
