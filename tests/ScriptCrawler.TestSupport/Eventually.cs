using System.Runtime.CompilerServices;

namespace ScriptCrawler.TestSupport;

public static class Eventually
{
    /// <summary>How long a test waits before it calls something a hang. It is no measure of speed.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var deadline = DateTime.UtcNow + Patience;
        while (!condition())
        {
            if (DateTime.UtcNow > deadline)
            {
                throw new TimeoutException($"Never became true: {what}");
            }
            await Task.Delay(10);
        }
    }
}
