using System.Diagnostics;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Browser.Tabs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Pages;

/// <summary>Waits until a page has stopped loading and changing by itself.</summary>
internal sealed class Settling(Agent agent, Traffic traffic, Func<TimeSpan> timeLeft, CancellationToken cancellation)
{
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(10);

    /// <summary>After a page's last request, its timers and changes are waited for this long: a clock's never end.</summary>
    public static readonly TimeSpan Horizon = TimeSpan.FromSeconds(2.2);

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongTask = TimeSpan.FromMilliseconds(500);
    private bool isParsed;

    /// <summary>Told of a request that was still open when a wait ran out.</summary>
    public required Action<WebUrl> GaveUp { get; init; }

    public Task PauseAsync() => Task.Delay(35, cancellation);

    /// <summary>A page that never settles gets <paramref name="longest"/>, or half of the time that is left.</summary>
    public async Task WaitAsync(TimeSpan longest)
    {
        await WaitForParsingAsync();
        var (started, half) = (Stopwatch.GetTimestamp(), timeLeft() / 2);
        traffic.Restart();
        do
        {
            var waited = Stopwatch.GetElapsedTime(started);
            if (waited > longest || waited > half)
            {
                if (traffic.GiveUp() is { } open && longest == Longest)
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
        var silence = traffic.Silence;
        if (silence < Quiet)
        {
            return false;
        }
        var asked = Stopwatch.GetTimestamp();
        var isStirring = (await agent.CallAsync("isStirring", Quiet.TotalMilliseconds, (Horizon - silence).TotalMilliseconds)).GetBoolean();
        if (Stopwatch.GetElapsedTime(asked) > LongTask)
        {
            // A page that was too busy to answer was not idle.
            traffic.Restart();
            return false;
        }

        // The page may have begun a request while it was being asked.
        return traffic.Silence >= silence && (silence > Horizon || !(isStirring || traffic.ExpectsMore));
    }
}
