namespace ScriptCrawler.Authoring.Editing;

/// <summary>A change that cannot be made. The message tells the user why, and the script stays as it is.</summary>
internal sealed class EditException(string message) : Exception(message);
