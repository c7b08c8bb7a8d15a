using System.Net;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>Which proxy a URL goes through: the setting's for all, or else what the usual environment variables say.</summary>
internal sealed class ProxyChoice
{
    private readonly Proxy? forHttp;
    private readonly Proxy? forHttps;
    private readonly string[] exceptions = [];

    public ProxyChoice(string? setting, Func<string, string?> environment)
    {
        if (setting is not null)
        {
            var isNone = setting.Length == 0 || setting.Equals("none", StringComparison.OrdinalIgnoreCase);
            forHttp = forHttps = isNone ? null : Proxy.Parse(setting, "The Proxy setting");
            return;
        }
        string? Read(string name) => (environment(name) ?? environment(name.ToUpperInvariant())) is { Length: > 0 } value ? value : null;
        Proxy? Named(string name) => Read(name) is { } value ? Proxy.Parse(value, $"The environment variable {name}") : null;

        forHttp = Named("http_proxy") ?? Named("all_proxy");
        forHttps = Named("https_proxy") ?? Named("all_proxy");
        exceptions = Read("no_proxy")?.ToLowerInvariant().Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];
    }

    public Proxy? For(WebUrl url) => (url.IsHttps ? forHttps : forHttp) is { } proxy && !IsException(url) ? proxy : null;

    private static bool Covers(string exception, WebUrl url)
    {
        if (exception.Contains('/'))
        {
            return IPNetwork.TryParse(exception, out var range) && IPAddress.TryParse(url.HostSpan, out var address) && range.Contains(address);
        }
        var suffix = "." + exception.TrimStart('*', '.');
        return exception == "*"
            || $"[{exception}]" == url.Host
            || $".{url.Host}".EndsWith(suffix, StringComparison.Ordinal)
            || $".{url.Host}:{url.Port}".EndsWith(suffix, StringComparison.Ordinal);
    }

    private bool IsException(WebUrl url) => Array.Exists(exceptions, exception => Covers(exception, url));
}
