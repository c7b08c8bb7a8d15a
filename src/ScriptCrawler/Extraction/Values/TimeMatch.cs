namespace ScriptCrawler.Extraction.Values;

/// <summary>A time of day, its zone if one was written, and where it ends in the text.</summary>
internal readonly record struct TimeMatch(TimeSpan Value, TimeSpan? Offset, int End);
