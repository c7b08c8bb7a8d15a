using System.Text.Json;
using PuppeteerSharp;

namespace ScriptCrawler.Browser.Tabs;

/// <summary>Helpers for the DevTools protocol.</summary>
internal static class DevTools
{
    /// <summary>A field of text that a DevTools message may leave out.</summary>
    public static string? Text(this JsonElement message, string name) => message.TryGetProperty(name, out var value) ? value.GetString() : null;

    /// <summary>Sends a command whose subject may be gone by the time that it arrives. False if it was.</summary>
    public static async Task<bool> TrySendAsync(this ICDPSession session, string method, object arguments)
    {
        try
        {
            await session.SendAsync(method, arguments);
            return true;
        }
        catch (Exception error) when (BrowserErrors.IsBrowserFailure(error))
        {
            return false;
        }
    }

    public static Task RefuseAsync(this ICDPSession session, string requestId, string errorReason) =>
        session.TrySendAsync("Fetch.failRequest", new { requestId, errorReason });
}
