using System.Text.Json;
using PuppeteerSharp;
using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Tabs;

/// <summary>Calls agent.js, the script that runs in every document before the page's own.</summary>
internal sealed class Agent(Tab tab, CancellationToken cancellation)
{
    private long askedAt = long.MaxValue;

    public static string Source => field ??= Read();

    /// <summary>Whether a call has long gone unanswered, as it does while the page runs an endless script.</summary>
    public bool IsUnresponsive => Environment.TickCount64 - askedAt > 1000;

    public async Task<JsonElement> CallAsync(string function, params object?[] arguments)
    {
        var expression = $"__scriptCrawler.{function}(...{JsonSerializer.Serialize(arguments)})";
        askedAt = Environment.TickCount64;
        var reply = await EvaluateAsync(expression).WaitAsync(cancellation);
        askedAt = long.MaxValue;
        if (reply.TryGetProperty("exceptionDetails", out _))
        {
            var thrown = reply.GetProperty("result").Text("description")?.Split('\n')[0];
            throw new PageException("page unreadable", $"The rendered page cannot be read: {thrown}");
        }
        return reply.GetProperty("result").GetProperty("value");
    }

    private static string Read()
    {
        using var reader = new StreamReader(typeof(Agent).Assembly.GetManifestResourceStream("agent.js")!);
        return reader.ReadToEnd();
    }

    private async Task<JsonElement> EvaluateAsync(string expression)
    {
        while (true)
        {
            try
            {
                return await tab.SendAsync("Runtime.evaluate", new { expression, returnByValue = true });
            }
            catch (MessageException) when (tab.IsAlive)
            {
                // The document was being replaced.
                await Task.Delay(20, cancellation);
            }
        }
    }
}
