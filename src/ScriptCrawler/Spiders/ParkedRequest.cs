namespace ScriptCrawler.Spiders;

/// <summary>A request that was kept, not fetched, because the script no longer has its callback.</summary>
internal sealed record ParkedRequest(string Url, string Callback);
