using System.Globalization;
using System.Text;
using ScriptCrawler.Http.Archiving.Redaction;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>Where each answer lies in some WARC files. It holds no URL and no body, and does not change once it is made.</summary>
internal sealed class ArchiveIndex
{
    private const int MostDescribed = 10;
    private readonly List<(Capture Capture, int Previous)> captures = [];
    private readonly Dictionary<Fingerprint, int> latest = [];
    private readonly Dictionary<string, string[]> wildcards = [];
    private readonly SortedSet<long> crawls = [];
    private readonly List<string> damage = [];
    private readonly Lazy<Dictionary<ulong, int>> originals;
    private bool hasForeign;

    /// <summary>Reads the files through, and checks every record.</summary>
    public ArchiveIndex(IEnumerable<string> paths)
    {
        originals = new(FindOriginals);
        foreach (var file in paths.Select(path => new WarcFile(path)))
        {
            var foreign = new ForeignRequests(Add);
            foreach (var entry in file.Scan())
            {
                if ((entry is WholeRecord record ? Take(file, record, foreign) : ((DamagedRecord)entry).Cause) is { } cause
                    && ++DamagedCount <= MostDescribed)
                {
                    damage.Add($"The record at byte {entry.Offset} of {file.Path} is left out: {cause}.");
                }
            }
            foreign.Flush();
        }
    }

    public long DamagedCount { get; }

    /// <summary>A sentence for each of the first damaged records.</summary>
    public IReadOnlyList<string> Damage => damage;

    /// <summary>The keys under which the request has answers: ours, another program's, or both.</summary>
    public (Fingerprint? Ours, Fingerprint? Foreign) KeysOf(DownloadRequest request)
    {
        var text = new RequestText(request);
        var ours = wildcards.Values.OrderBy(ids => ids.Contains(RequestText.WholeBody)).Prepend([])
            .Select(ids => Known(text.KeyWithout(ids))).FirstOrDefault(key => key is not null);
        return (ours, !hasForeign || request.Render ? null
            : Known(ForeignRequests.KeyOf(request.Target, request.Method, request.Body?.Bytes, request.Header("Range"))));
    }

    /// <summary>When the crawl began that one of our runs belongs to.</summary>
    public long CrawlOf(long run) => crawls.GetViewBetween(0, run).Max;

    /// <summary>In the order of the files.</summary>
    public List<Capture> CapturesOf(Fingerprint? key)
    {
        var found = new List<Capture>();
        for (var index = key is null ? -1 : latest.GetValueOrDefault(key.Value, -1); index >= 0; index = captures[index].Previous)
        {
            found.Add(captures[index].Capture);
        }
        found.Reverse();
        return found;
    }

    /// <summary>The capture that has the body of a revisit record, if it is here.</summary>
    public Capture? OriginalOf(WarcHeader revisit)
    {
        if (originals.Value.TryGetValue(Capture.HashOf(revisit.Fields["WARC-Refers-To"]), out var index)
            || originals.Value.TryGetValue(Capture.DigestOf(revisit), out index))
        {
            return captures[index].Capture;
        }
        // With no digest it records a 304, which confirmed the latest copy.
        var before = (revisit.DateIn("WARC-Refers-To-Date") ?? revisit.Date)?.UtcTicks;
        var earlier = CapturesOf(ForeignRequests.KeyOf(revisit.UrlIn("WARC-Refers-To-Target-URI") ?? revisit.Url!))
            .FindAll(capture => capture is { IsRevisit: false, Status: 200 } && capture.Time <= before);
        var namesNoOther = revisit.Fields["WARC-Profile"]?.Contains("not-modified") == true
            || revisit.Fields.ContainsKey("WARC-Refers-To-Date");
        return namesNoOther && earlier.Count > 0 ? earlier.MaxBy(capture => capture.Time) : null;
    }

    private Fingerprint? Known(Fingerprint key) => latest.ContainsKey(key) ? key : null;

    /// <returns>What is wrong with the record, if anything.</returns>
    private string? Take(WarcFile file, WholeRecord record, ForeignRequests foreign)
    {
        var (header, type) = (record.Header, record.Header.Type);
        var ours = ReplayField.In(header, file.Path);
        if ((ours is null && type is not ("request" or "response" or "revisit" or "resource")) || header.Url is not { } url)
        {
            return null;
        }
        if (type == "request")
        {
            return TakeRequest(record, url, foreign);
        }
        var status = type is "response" or "revisit" ? ArchivedMessage.StatusIn(Encoding.Latin1.GetString(record.Start))
            : ours is null ? 200
            : short.TryParse(header.Fields[ReplayField.Status], CultureInfo.InvariantCulture, out var rendered) ? rendered : 0;
        if (status is null && type == "response")
        {
            return "it holds no HTTP response";
        }
        var time = (ours?.Run.Started ?? header.Date)?.UtcTicks ?? 0;
        var capture = new Capture(
            file, record.Offset, record.IsInCopy, (short)(status ?? 200), time, Capture.HashOf(header.Id), Capture.DigestOf(header));
        if (ours is null)
        {
            hasForeign = true;
            foreign.AddResponse(header, url, type == "revisit" ? capture with { IsRevisit = true, Status = 200 } : capture);
            return null;
        }
        Add(ours.Key, capture with { IsOurs = true, Context = ours.Context });
        if (!ours.Run.IsResumed)
        {
            crawls.Add(time);
        }
        if (ours.Wildcards.Length > 0)
        {
            wildcards.TryAdd(ours.Wildcards, ReplayField.Split(ours.Wildcards));
        }
        return null;
    }

    private static string? TakeRequest(WholeRecord record, WebUrl url, ForeignRequests foreign)
    {
        try
        {
            foreign.AddRequest(record, url);
            return null;
        }
        catch (InvalidDataException error)
        {
            return error.Message;
        }
    }

    private void Add(Fingerprint key, Capture capture)
    {
        captures.Add((capture, latest.GetValueOrDefault(key, -1)));
        latest[key] = captures.Count - 1;
    }

    /// <summary>By the hash of the ID, and by that of the digest. Only an archive with revisit records needs it.</summary>
    private Dictionary<ulong, int> FindOriginals()
    {
        var found = new Dictionary<ulong, int>();
        foreach (var (index, (capture, _)) in captures.Index().Where(entry => !entry.Item.Capture.IsRevisit))
        {
            found[capture.Id] = found[capture.Digest] = index;
        }
        found.Remove(0);
        return found;
    }
}
