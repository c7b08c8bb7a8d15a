using System.Text;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>
/// Finds the request of each response in another program's file, where it may come before or after. A response that has none
/// is taken to answer a GET.
/// </summary>
/// <param name="add">Gets each response with its key, in the file's order.</param>
internal sealed class ForeignRequests(Action<Fingerprint, Capture> add)
{
    // How far apart the two may lie.
    private const int MostWaiting = 64;
    private readonly List<Waiting> requests = [];
    private readonly List<(Waiting Response, Capture Capture)> responses = [];

    /// <summary>Programs differ in what they escape, so "%7E" and "~" are the same here.</summary>
    public static Fingerprint KeyOf(WebUrl url, string method = "GET", ReadOnlySpan<byte> body = default, string? range = null)
    {
        var canonical = CanonicalUrl.Of(url.UserInfo.IsEmpty ? url : WebUrl.Parse(url.Anonymous)!);
        var parts = canonical.Split('%');
        var text = string.Concat(parts.Select((part, index) => index == 0 ? part
            : part.Length >= 2 && char.IsAsciiHexDigit(part[0]) && char.IsAsciiHexDigit(part[1])
                && (char)Convert.ToByte(part[..2], 16) is var character && !"%/?&=+#;".Contains(character) ? character + part[2..]
            : "%" + part));
        return default(Fingerprint).Salted($"{method.ToUpperInvariant()} {text}\n{range}\n{Encoding.Latin1.GetString(body)}");
    }

    public void AddRequest(WholeRecord record, WebUrl url)
    {
        using var block = new LineStream(new MemoryStream(record.Start));
        var method = block.ReadLine(Encoding.Latin1)?.Split(' ')[0] ?? "GET";
        var range = block.ReadFields(Encoding.Latin1, out _)["Range"];
        var request = new Waiting(record.Header, url, KeyOf(url, method, record.Start.AsSpan((int)block.Consumed), range));
        if (responses.FindLastIndex(waiting => request.GoesWith(waiting.Response)) is >= 0 and var index)
        {
            responses[index] = (responses[index].Response with { Key = request.Key, IsPaired = true }, responses[index].Capture);
            request = request with { IsPaired = true };
        }
        requests.Add(request);
        requests.RemoveRange(0, Math.Max(0, requests.Count - MostWaiting));
    }

    public void AddResponse(WarcHeader header, WebUrl url, Capture capture)
    {
        var response = new Waiting(header, url, KeyOf(url));
        if (requests.FindLastIndex(request => request.GoesWith(response)) is >= 0 and var index)
        {
            response = response with { Key = requests[index].Key, IsPaired = true };
            requests[index] = requests[index] with { IsPaired = true };
        }
        responses.Add((response, capture));
        Flush(keep: MostWaiting);
    }

    public void Flush(int keep = 0)
    {
        for (; responses.Count > keep; responses.RemoveAt(0))
        {
            // A part of a body must never stand for all of it.
            if (responses[0] is var (response, capture) && (response.IsPaired || capture.Status != 206))
            {
                add(response.Key, capture);
            }
        }
    }

    private sealed record Waiting(WebUrl Url, Fingerprint Key, ulong Id, ulong[] Links)
    {
        public Waiting(WarcHeader header, WebUrl url, Fingerprint key)
            : this(url, key, Capture.HashOf(header.Id), [.. header.Fields.GetAll("WARC-Concurrent-To").Select(Capture.HashOf)])
        {
        }

        public bool IsPaired { get; init; }

        /// <summary>Records with no links go with their neighbours, until a later link says otherwise.</summary>
        public bool GoesWith(Waiting response) => Url.Equals(response.Url)
            && (Links.Contains(response.Id) || response.Links.Contains(Id)
                || (Links.Length + response.Links.Length == 0 && !IsPaired && !response.IsPaired));
    }
}
