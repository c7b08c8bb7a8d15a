using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>Files of any kind, stored as they come.</summary>
internal sealed class PlainFiles : IMediaKind
{
    private const string Unknown = ".bin";

    // These name the program that served the file, or would make a click or a web server run it.
    private readonly HashSet<string> unsafeExtensions =
    [
        .. ("php php3 php4 php5 php7 phtml phar asp aspx ashx asmx axd jsp jspx cfm cgi pl do action shtml htaccess "
            + "exe com bat cmd scr pif cpl msi msc hta lnk url scf reg vbs vbe js jse wsf wsh ps1 jar sh command desktop").Split(' '),
    ];

    private readonly Dictionary<string, string> extensionsByType = new(StringComparer.OrdinalIgnoreCase)
    {
        ["application/pdf"] = ".pdf",
        ["application/json"] = ".json",
        ["application/xml"] = ".xml",
        ["application/zip"] = ".zip",
        ["application/gzip"] = ".gz",
        ["application/epub+zip"] = ".epub",
        ["application/msword"] = ".doc",
        ["application/vnd.ms-excel"] = ".xls",
        ["application/vnd.openxmlformats-officedocument.wordprocessingml.document"] = ".docx",
        ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"] = ".xlsx",
        ["application/vnd.openxmlformats-officedocument.presentationml.presentation"] = ".pptx",
        ["text/plain"] = ".txt",
        ["text/csv"] = ".csv",
        ["text/html"] = ".html",
        ["text/xml"] = ".xml",
        ["image/jpeg"] = ".jpg",
        ["image/png"] = ".png",
        ["image/gif"] = ".gif",
        ["image/webp"] = ".webp",
        ["image/avif"] = ".avif",
        ["image/svg+xml"] = ".svg",
        ["audio/mpeg"] = ".mp3",
        ["video/mp4"] = ".mp4",
        ["video/webm"] = ".webm",
    };

    public string Noun => "file";

    public IEnumerable<string> ExtensionsFor(WebUrl url) => ExtensionIn(url) is { } own ? [own] : extensionsByType.Values.Append(Unknown);

    public Task AcceptAsync(WebUrl url, DownloadedFile file, bool isNew, Func<string, string> store)
    {
        store(ExtensionIn(url) ?? extensionsByType.GetValueOrDefault(file.ContentType?.Split(';')[0].Trim() ?? "", Unknown));
        return Task.CompletedTask;
    }

    private string? ExtensionIn(WebUrl url)
    {
        var letters = Path.GetExtension(url.Path).TrimStart('.').ToLowerInvariant();
        var isPlain = letters.Length <= 8 && letters.All(char.IsAsciiLetterOrDigit) && letters.Any(char.IsAsciiLetter);
        return isPlain && !unsafeExtensions.Contains(letters) ? "." + letters : null;
    }
}
