using System.Net;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Transport;

/// <summary>Puts a request into .NET's form, with its URL and headers exactly as they are.</summary>
internal static class RequestMessages
{
    public static HttpRequestMessage From(DownloadRequest request, Proxy? proxy, bool offersHttp2)
    {
        if (!HeaderText.IsToken(request.Method))
        {
            throw new PageException("bad request", $"\"{request.Method?.ReplaceLineEndings(" ")}\" is not an HTTP method. Use one such as GET or POST.");
        }
        var message = new HttpRequestMessage(HttpMethod.Parse(request.Method), UriOf(request.Target))
        {
            Version = offersHttp2 ? HttpVersion.Version20 : HttpVersion.Version11,
        };

        // .NET silently sends a request again if it has no content and the connection drops; a POST must not be.
        if (request.Body is not null || !request.IsIdempotent())
        {
            message.Content = new RequestContent(request.Body?.Bytes ?? []);
        }
        foreach (var (name, value) in request.Headers)
        {
            Add(message, name, value);
        }
        if (proxy is not null)
        {
            AddProxyAuthorization(message, request, proxy);
        }
        return message;
    }

    // Only an HTTP proxy reads a plain request's headers. In a tunnel they go to the site, which must not get these.
    private static void AddProxyAuthorization(HttpRequestMessage message, DownloadRequest request, Proxy proxy)
    {
        const string Name = "Proxy-Authorization";
        message.Headers.Remove(Name);
        if (request.Target.IsHttps)
        {
            message.Options.Set(ProxyTunnel.Authorization, proxy.Authorization ?? request.Header(Name));
        }
        else if (proxy.IsHttp)
        {
            Add(message, Name, request.Header(Name) ?? proxy.Authorization);
        }
    }

    private static void Add(HttpRequestMessage message, string name, string? value)
    {
        if (HeaderText.FaultIn(name, value) is { } fault)
        {
            throw new PageException("bad request", fault);
        }

        // The transport frames the body; a length copied from elsewhere would corrupt the exchange.
        if (value is null || name.Equals("Content-Length", StringComparison.OrdinalIgnoreCase) || name.Equals("Transfer-Encoding", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }
        var bytes = HeaderText.ToBytes(value);
        if (!message.Headers.TryAddWithoutValidation(name, bytes))
        {
            (message.Content ??= new RequestContent([])).Headers.TryAddWithoutValidation(name, bytes);
        }
    }

    private static Uri UriOf(WebUrl url)
    {
        if (url.Href.Length > WebUrl.MaxLength)
        {
            throw new PageException("URL too long", $"The URL has {url.Href.Length} characters; the limit is {WebUrl.MaxLength}.");
        }
        var asWritten = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        return url.HostSpan.Length <= 254 && Uri.TryCreate(url.Anonymous, in asWritten, out var uri)
            ? uri
            : throw new PageException(Failures.UnknownHost, $"\"{url.Host}\" is not a name that a server can have.");
    }
}
