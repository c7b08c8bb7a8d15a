using System.Diagnostics;
using ScriptCrawler.Browser.Requests;
using ScriptCrawler.Browser.Tabs;

namespace ScriptCrawler.Browser.Pages;

/// <summary>Waits until a page has stopped loading and changing by itself.</summary>
internal sealed class Settling(Agent agent, Traffic traffic, Func<TimeSpan> timeLeft, CancellationToken cancellation)
{
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(10);

    /// <summary>After a page's last request, its timers and changes are waited for this long: a clock's never end.</summary>
    public static readonly TimeSpan Horizon = TimeSpan.FromSeconds(2.2);

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(100);

    public Task PauseAsync() => Task.Delay(35, cancellation);

    /// <summary>A page that never settles gets <paramref name="longest"/>, or half of the time that is left.</summary>
    public async Task WaitAsync(TimeSpan longest)
    {
        var (started, half) = (Stopwatch.GetTimestamp(), timeLeft() / 2);
        traffic.Restart();
        do
        {
            var waited = Stopwatch.GetElapsedTime(started);
            if (waited > longest || waited > half)
            {
                traffic.GiveUp();
                return;
            }
            await PauseAsync();
        }
        while (!await IsSettledAsync());
    }

    private async Task<bool> IsSettledAsync()
    {
        var silence = traffic.Silence;
        if (silence < Quiet)
        {
            return false;
        }
        var isStirring = (await agent.CallAsync("isStirring", Quiet.TotalMilliseconds, (Horizon - silence).TotalMilliseconds)).GetBoolean();

        // The page may have begun a request while it was being asked.
        return traffic.Silence >= silence && (silence > Horizon || !(isStirring || traffic.ExpectsMore));
    }
}
