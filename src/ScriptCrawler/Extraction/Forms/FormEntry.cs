namespace ScriptCrawler.Extraction.Forms;

/// <param name="IsFile">It stands for a file input with no file chosen.</param>
internal readonly record struct FormEntry(string Name, string Value, bool IsFile = false);
