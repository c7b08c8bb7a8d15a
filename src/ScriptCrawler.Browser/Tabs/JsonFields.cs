using System.Text.Json;

namespace ScriptCrawler.Browser.Tabs;

internal static class JsonFields
{
    /// <summary>A field of text that a DevTools message may leave out.</summary>
    public static string? Text(this JsonElement message, string name) => message.TryGetProperty(name, out var value) ? value.GetString() : null;
}
