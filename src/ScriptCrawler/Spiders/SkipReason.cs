namespace ScriptCrawler.Spiders;

/// <summary>Why a link was not fetched, as the summary says it. Middleware adds reasons of its own.</summary>
internal static class SkipReason
{
    public const string Duplicate = "already seen";
    public const string NoRule = "no rule";
    public const string NotHttp = "not an http URL";
    public const string NoForm = "postback link with no form";
    public const string NotFollowed = "sitemap does not match follow";
    public const string NotListedUrl = "list entry is no URL";
    public const string Offsite = "outside AllowDomains";
    public const string TooDeep = "deeper than MaxDepth";
    public const string RepeatingPath = "path repeats more than MaxPathRepeats";
    public const string TooLong = "URL too long";
    public const string TooOld = "older than since";
}
