namespace ScriptCrawler.Authoring.Repairing.Proposing;

/// <summary>A selector that may take another's place.</summary>
/// <param name="Cost">Lower for a smaller edit, and for a selector that will last.</param>
/// <param name="IsEdit">Whether it is the old one with small changes.</param>
internal sealed record Candidate(string Text, double Cost, bool IsEdit = false);
