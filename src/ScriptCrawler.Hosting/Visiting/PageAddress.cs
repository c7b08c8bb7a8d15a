using System.Net;
using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Sources;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Visiting;

/// <summary>Reads what a person types for a page: a URL, a file, a link on the open page, or a host with no scheme.</summary>
internal static class PageAddress
{
    /// <exception cref="UsageException">The text names no page.</exception>
    public static WebUrl Parse(string text, Response? openPage = null) => Locate(text, openPage).WithRoute(WebUrl.RouteIn(text));

    private static WebUrl Locate(string text, Response? openPage)
    {
        if (WebUrl.Parse(text) is { } url)
        {
            return url;
        }
        if (text.StartsWith("file:", StringComparison.OrdinalIgnoreCase) && Uri.TryCreate(text, UriKind.Absolute, out var file))
        {
            return LocalPage.UrlOf(file.LocalPath);
        }
        if (text.Split('?')[0].Contains("://", StringComparison.Ordinal) || string.IsNullOrWhiteSpace(text))
        {
            throw new UsageException($"\"{text}\" is not a valid http or https URL.");
        }

        // On a site, "index.html" is a link even when the working folder has such a file.
        var link = HasPort(text) ? null : openPage?.Locate(text);
        if (link is not null && (LocalPage.Is(link) ? Path.Exists(LocalPage.PathOf(link)) : !(Path.IsPathRooted(text) && File.Exists(text) && text.Count('/') > 1)))
        {
            return link;
        }
        return Path.Exists(text) ? LocalPage.UrlOf(text)
            : WithScheme(text) ?? link ?? throw new UsageException($"There is no file {text}. For a page on the web, give its whole URL, with https:// in front.");
    }

    private static bool HasPort(string text) => text.Split('/')[0].Split(':') is [{ Length: > 0 }, .., var port] && port.Length > 0 && port.All(char.IsAsciiDigit);

    private static WebUrl? WithScheme(string text)
    {
        if (!(char.IsLetterOrDigit(text[0]) || text[0] == '[') || WebUrl.Parse("http://" + text) is not { } plain)
        {
            return null;
        }
        if (plain.Host == "localhost" || HasPort(text) || (text.Count('.') >= 3 && IPAddress.TryParse(plain.Host, out _)))
        {
            return plain;
        }
        return plain.Host.Split('.') is [_, .., var ending] && !UrlAdvice.IsFileEnding(ending) ? WebUrl.Parse("https://" + text) : null;
    }
}
