namespace ScriptCrawler.Spiders;

/// <summary>The start requests that failed, or were skipped, for one reason.</summary>
/// <param name="Url">The first of them.</param>
internal sealed record RefusedStart(string Reason, string Url, long Count);
