namespace ScriptCrawler.Items;

/// <summary>A file named by <c>-o</c> (append), or by <c>-O</c> or <c>Export</c> (replace).</summary>
internal sealed record OutputFile(string Path, bool Append);
