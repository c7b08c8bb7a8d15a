using System.Net;
using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Templates;

/// <summary>The site that a new spider is for. Templates are written for example.com, so each is a working script as it stands.</summary>
internal sealed partial class TemplateSite
{
    private readonly WebUrl url;

    /// <param name="domain">A domain, host:port or URL.</param>
    public TemplateSite(string domain)
    {
        var hasScheme = domain.Contains("://", StringComparison.Ordinal);
        url = WebUrl.Parse(hasScheme ? domain : $"https://{domain}") is { } parsed && IsHost(parsed.Host)
            ? parsed
            : throw new UsageException($"\"{domain}\" is not a site. Give a domain such as books.example, a host:port, or an http or https URL.");

        // A server on this machine, at a bare address or on a port of its own seldom has a certificate.
        if (!hasScheme && WebUrl.Parse($"http://{domain}") is { Port: not (443 or 8443) } plain
            && (plain.Port == url.Port || url.Host == "localhost" || IPAddress.TryParse(url.Host, out _)))
        {
            url = plain;
        }
    }

    public string FillIn(string template) => Placeholder().Replace(template, found => CSharpText.Literal(
        !found.Groups["path"].Success ? ScriptWriter.DomainOf(url.Host)
        : url.PathAndQuery == "/" ? url.Href + found.Groups["path"].Value
        : url.Href));

    private static bool IsHost(string host) =>
        host.StartsWith('[') || (host.TrimEnd('.').Split('.').All(label => label.Length > 0) && host.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_'));

    [GeneratedRegex("""
        "(https://example\.com/(?<path>[^"]*)|example\.com)"
        """)]
    private static partial Regex Placeholder();
}
