using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Archiving.Redaction;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>One crawl's use of a Mirror's WARC files: their index, and which of a request's answers is next. Thread-safe.</summary>
internal sealed class ArchiveMirror
{
    private readonly Lazy<Task<ArchiveIndex?>> index;
    private Dictionary<(Fingerprint?, Fingerprint?), CaptureChoice>? choices;
    private Redactor? redactor;

    /// <exception cref="UsageException">The path is a file, but no WARC file.</exception>
    public ArchiveMirror(string path, ILogger log, Action<ArchiveLoss> report)
    {
        (Path, Report) = (path, report);
        if (File.Exists(path))
        {
            ArchiveFiles.Check(path);
        }
        index = new(() => Task.Run(() => ReportDamage(ArchiveFiles.Index(path, log))));
    }

    public string Path { get; }

    public Action<ArchiveLoss> Report { get; }

    /// <summary>Made when first asked for. Null for a folder that has no WARC file.</summary>
    public Task<ArchiveIndex?> Index => index.Value;

    /// <summary>Null if the archive has no answer.</summary>
    public Capture? Choose(ArchiveIndex archive, DownloadRequest request)
    {
        var keys = archive.KeysOf(request);
        lock (index)
        {
            if (!(choices ??= []).TryGetValue(keys, out var choice))
            {
                List<Capture> captures = [.. archive.CapturesOf(keys.Ours), .. archive.CapturesOf(keys.Foreign)];
                if (captures.Count <= 1)
                {
                    return captures is [var only] && CaptureChoice.Fits(only, request) ? only : null;
                }
                choices[keys] = choice = new CaptureChoice(captures, archive);
            }
            redactor ??= new Redactor([]);
            return choice.Next(request, RequestContext.Of(request, redactor.Redact(request), redactor));
        }
    }

    private ArchiveIndex? ReportDamage(ArchiveIndex? archive)
    {
        foreach (var message in archive?.Damage ?? [])
        {
            Report(new ArchiveLoss(ArchiveLoss.Damaged, message));
        }
        if (archive?.DamagedCount - archive?.Damage.Count is > 0 and var more)
        {
            Report(new ArchiveLoss(ArchiveLoss.Damaged, $"{more:N0} more damaged records are left out.", more));
        }
        return archive;
    }
}
