using System.Text;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Http.Transport;

/// <summary>The names under which wget may have saved a URL, and the types that their extensions stand for.</summary>
internal static class MirrorNames
{
    /// <summary>The host that stands for the mirror's own folder. No real one can have this name.</summary>
    public const string FolderHost = "saved.invalid";

    /// <summary>In order: the exact name, without the query, with ".html", with "/index.html".</summary>
    public static IEnumerable<string> For(WebUrl url)
    {
        if (url.Host.Trim('.').Length == 0)
        {
            return [];
        }

        var hosts = HostFolders(url);
        var decoded = string.Join('/', url.Path.Split('/').Select(Decode));
        var query = url.Query is { } text ? Decode(text) : null;
        return Candidates(hosts[0] + decoded, query is null ? "" : "?" + query)
            .Concat(Candidates(hosts[1] + decoded, query is null ? "" : "@" + query))
            .Concat(Candidates(hosts[0] + url.Path, url.Query is null ? "" : "?" + url.Query.Replace("/", "%2F").Replace("\\", "%5C")))
            .Distinct()
            .OrderBy(candidate => candidate.Rank)
            .Select(candidate => candidate.Name);
    }

    /// <summary>The Unix name and the Windows one. On Windows, wget writes "+" for the port's colon, and "@" for a question mark.</summary>
    public static string[] HostFolders(WebUrl url)
    {
        var host = url.HostKey == FolderHost ? "." : url.Host.Trim('[', ']');
        var port = url.HostKey[url.Host.Length..];
        return [host + port, host + port.Replace(':', '+')];
    }

    /// <summary>It names no charset, so that a page's own declaration counts. Null leaves the type to be told from the bytes.</summary>
    public static string? ContentTypeOf(string name) =>
        Path.GetExtension(name.EndsWith(".html", StringComparison.Ordinal) ? name : name.Split('?')[0]).ToLowerInvariant() switch
        {
            ".html" or ".htm" => "text/html",
            ".xhtml" => "application/xhtml+xml",
            ".xml" or ".rss" or ".atom" => "application/xml",
            ".json" => "application/json",
            ".txt" => "text/plain",
            ".csv" => "text/csv",
            ".tsv" => "text/tab-separated-values",
            ".css" => "text/css",
            ".js" or ".mjs" => "text/javascript",
            ".svg" => "image/svg+xml",
            ".png" => "image/png",
            ".jpg" or ".jpeg" => "image/jpeg",
            ".gif" => "image/gif",
            ".webp" => "image/webp",
            ".pdf" => "application/pdf",
            ".gz" => "application/gzip",
            ".zip" => "application/zip",
            _ => null,
        };

    private static IEnumerable<(int Rank, string Name)> Candidates(string path, string query)
    {
        var file = path.EndsWith('/') ? path + "index.html" : path;
        var stem = path.TrimEnd('/');
        string[] names = [file + query, file, file + query + ".html", stem.Contains('/') ? stem + ".html" : file, $"{stem}/index.html{query}", $"{stem}/index.html"];
        return names.Index();
    }

    /// <summary>Like wget, keeps escaped what would split a name or cannot be in one.</summary>
    private static string Decode(string segment) =>
        string.Concat(Encoding.UTF8.GetString(PercentEncoding.Decode(segment))
            .Select(character => character is '/' or < ' ' || character == Path.DirectorySeparatorChar ? $"%{(int)character:X2}" : character.ToString()));
}
