namespace ScriptCrawler.Extraction.Values;

/// <summary>A date and its place in a text, which takes in its weekday, time and zone.</summary>
/// <param name="Value">The date and time as written, in no zone.</param>
/// <param name="IsAmbiguous">No culture was given, and day and month could be swapped. The value then has the day first.</param>
/// <param name="Offset">The zone that was written, if any.</param>
internal readonly record struct DateMatch(DateTime Value, int Start, int Length, bool IsAmbiguous, TimeSpan? Offset)
{
    public int End => Start + Length;
}
