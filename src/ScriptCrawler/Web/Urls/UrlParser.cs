using System.Buffers;
using System.Globalization;
using System.Text;

namespace ScriptCrawler.Web.Urls;

/// <summary>The WHATWG URL parser, for http and https. It cuts the text into parts and copies each whole where it can.</summary>
internal static class UrlParser
{
    private const string Slashes = "/\\";

    private static readonly SearchValues<char> SchemeCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-.");

    public static WebUrl? Parse(ReadOnlySpan<char> text, WebUrl? baseUrl, Encoding? queryEncoding)
    {
        text = Clean(text);
        CutAt(ref text, '#');
        if (text.IsEmpty)
        {
            return baseUrl;
        }
        var scheme = TakeScheme(ref text) ?? baseUrl?.Scheme;
        if (scheme is not ("http" or "https"))
        {
            return null;
        }
        var query = CutAt(ref text, '?');
        var output = new UrlBuffer(stackalloc char[UrlBuffer.StackSize]);
        Authority authority;
        if (baseUrl?.Scheme == scheme && text is not ['/' or '\\', '/' or '\\', ..])
        {
            if (text.IsEmpty && query.IsEmpty)
            {
                return baseUrl;
            }
            authority = baseUrl.Authority;
            output.Append(baseUrl.Href.AsSpan(0, authority.End));
            PathResolver.Append(ref output, baseUrl.PathSpan, text);
        }
        else
        {
            text = text.TrimStart(Slashes);
            var pathStart = text.IndexOfAny(Slashes) is var slash and >= 0 ? slash : text.Length;
            if (AppendAuthority(ref output, scheme, text[..pathStart]) is not { } parsed)
            {
                return null;
            }
            authority = parsed;
            PathResolver.Append(ref output, "/", text[pathStart..]);
        }
        var pathEnd = output.Length;
        PercentEncoding.AppendQuery(ref output, query, queryEncoding);
        return new WebUrl(output.ToString(), authority, pathEnd);
    }

    public static string? Resolve(string href, WebUrl baseUrl, Encoding? queryEncoding)
    {
        var text = Clean(href);
        var rest = text;
        if (TakeScheme(ref rest) is { } scheme and not ("http" or "https"))
        {
            return string.Concat(scheme, ":", rest);
        }
        if (Parse(text, baseUrl, queryEncoding) is not { } url)
        {
            return null;
        }
        return url.Href + Fragment(CutAt(ref text, '#'));
    }

    /// <summary>A fragment, from its "#" on, as a URL holds it.</summary>
    public static string Fragment(ReadOnlySpan<char> text)
    {
        var output = new UrlBuffer(stackalloc char[UrlBuffer.StackSize]);
        PercentEncoding.Append(ref output, Clean(text), PercentEncoding.Fragment);
        return output.ToString();
    }

    /// <summary>Drops blanks and control characters from the ends, and tabs and line breaks from everywhere.</summary>
    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> text)
    {
        while (text is [<= ' ', ..])
        {
            text = text[1..];
        }
        while (text is [.., <= ' '])
        {
            text = text[..^1];
        }
        return text.ContainsAny('\t', '\n', '\r') ? text.ToString().Replace("\t", "").Replace("\n", "").Replace("\r", "") : text;
    }

    /// <summary>Cuts off and returns the tail that starts with the mark.</summary>
    private static ReadOnlySpan<char> CutAt(scoped ref ReadOnlySpan<char> text, char mark)
    {
        var at = text.IndexOf(mark);
        if (at < 0)
        {
            return [];
        }
        var tail = text[at..];
        text = text[..at];
        return tail;
    }

    private static string? TakeScheme(ref ReadOnlySpan<char> text)
    {
        var colon = text.IndexOfAnyExcept(SchemeCharacters);
        if (colon < 1 || text[colon] != ':' || !char.IsAsciiLetter(text[0]))
        {
            return null;
        }
        var scheme = text[..colon];
        text = text[(colon + 1)..];
        return scheme switch
        {
            "https" => "https",
            "http" => "http",
            _ => scheme.ToString().ToLowerInvariant(),
        };
    }

    private static Authority? AppendAuthority(ref UrlBuffer output, string scheme, scoped ReadOnlySpan<char> text)
    {
        output.Append(scheme);
        output.Append("://");
        if (text.LastIndexOf('@') is var at and >= 0)
        {
            AppendUserInfo(ref output, text[..at]);
            text = text[(at + 1)..];
        }
        var defaultPort = scheme == "https" ? 443 : 80;
        var port = defaultPort;
        if (text.LastIndexOfAny(':', ']') is var colon and >= 0 && text[colon] == ':')
        {
            var digits = text[(colon + 1)..];
            if (!digits.IsEmpty && !TryParsePort(digits, out port))
            {
                return null;
            }
            text = text[..colon];
        }
        var host = HostParser.IsNormal(text) ? text : HostParser.Parse(text);
        if (host.IsEmpty)
        {
            return null;
        }
        var hostStart = output.Length;
        output.Append(host);
        if (port != defaultPort)
        {
            output.Append(':');
            output.Append(port.ToString(CultureInfo.InvariantCulture));
        }
        return new Authority(hostStart, hostStart + host.Length, output.Length, port);
    }

    private static bool TryParsePort(ReadOnlySpan<char> digits, out int port) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out port) && port <= ushort.MaxValue && digits[^1] != '\0';

    private static void AppendUserInfo(ref UrlBuffer output, scoped ReadOnlySpan<char> text)
    {
        var start = output.Length;
        var password = CutAt(ref text, ':');
        PercentEncoding.Append(ref output, text, PercentEncoding.UserInfo);
        if (password.Length > 1)
        {
            output.Append(':');
            PercentEncoding.Append(ref output, password[1..], PercentEncoding.UserInfo);
        }
        if (output.Length > start)
        {
            output.Append('@');
        }
    }
}
