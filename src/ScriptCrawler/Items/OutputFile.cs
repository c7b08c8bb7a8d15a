namespace ScriptCrawler.Items;

/// <summary>A file named by <c>-o</c> (append), or by <c>-O</c> or <c>Export</c> (replace).</summary>
internal sealed record OutputFile(string Path, bool Append)
{
    /// <summary>The items are safe in a job or a history: the file is written in one step, by any number of workers, and no spool is left for the user.</summary>
    public bool IsFromJob { get; init; }
}
