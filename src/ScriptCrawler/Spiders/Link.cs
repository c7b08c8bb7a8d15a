namespace ScriptCrawler.Spiders;

/// <summary>A link on a page.</summary>
/// <param name="Url">Absolute, with no fragment.</param>
/// <param name="Text">The link's visible text.</param>
/// <param name="NoFollow">Whether the link has <c>rel="nofollow"</c>.</param>
public sealed record Link(string Url, string Text, bool NoFollow);
