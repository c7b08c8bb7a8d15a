using System.IO.Hashing;
using System.Text;
using ScriptCrawler.Http.Archiving.Redaction;

namespace ScriptCrawler.Http.Archiving;

/// <summary>Hashes of what may have made a site answer one request in several ways. No secret goes into them.</summary>
/// <param name="Headers">The headers that the spider chose, such as a language.</param>
/// <param name="Chain">Where its redirects began, and how many there have been.</param>
/// <param name="Cookies">The names of its cookies, which tell a member from a visitor.</param>
internal readonly record struct RequestContext(uint Headers, uint Chain, uint Cookies)
{
    private static readonly HashSet<string> Incidental = new(StringComparer.OrdinalIgnoreCase)
    {
        "User-Agent", "Referer", "Cookie", "Accept-Encoding", "If-None-Match", "If-Modified-Since",
    };

    public static RequestContext Of(DownloadRequest request, RedactedRequest redacted, Redactor redactor)
    {
        var headers = redacted.Headers.Where(header => !Incidental.Contains(header.Key));
        var cookies = (redacted.Headers["Cookie"] ?? "").Split(';', StringSplitOptions.TrimEntries);
        var chain = request.RedirectedFrom is [var first, ..] ? redactor.Redact(new DownloadRequest(first)).Key.ToString() : "";
        return new(
            Hash(headers.Select(header => $"{header.Key.ToUpperInvariant()}:{header.Value}")),
            Hash([$"{request.RedirectedFrom.Count} {chain}"]),
            Hash(cookies));
    }

    private static uint Hash(IEnumerable<string> lines) =>
        (uint)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', lines.Order(StringComparer.Ordinal))));
}
