using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>The request that a browser sends for a form.</summary>
internal sealed record FormSubmission(WebUrl Url, string Method, string? ContentType, byte[]? Body);
