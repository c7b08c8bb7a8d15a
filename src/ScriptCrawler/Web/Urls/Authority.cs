namespace ScriptCrawler.Web.Urls;

/// <summary>Where the host lies in a URL's text, where the path starts, and the port (the scheme's own if none is written).</summary>
internal readonly record struct Authority(int HostStart, int HostEnd, int End, int Port);
