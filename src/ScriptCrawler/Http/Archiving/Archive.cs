using Microsoft.Extensions.Logging;
using ScriptCrawler.Http.Archiving.Redaction;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving;

/// <summary>
/// Writes a run's exchanges to a WARC file. Each is written before it is passed on, so whatever a job has committed is in the
/// archive too. A disk that fails stops the crawl.
/// </summary>
internal sealed class Archive : IAsyncDisposable
{
    private readonly string path;
    private readonly WarcWriter writer;
    private readonly Redactor redactor;
    private readonly TimeProvider time;
    private readonly ArchivedRun run;
    private readonly NewRecord info;
    private readonly Lock gate = new();
    private ArchiveStats stats = new();

    private Archive(string path, ArchivedCrawl crawl, ILogger log, TimeProvider time)
    {
        (this.path, this.time, redactor) = (path, time, new Redactor(crawl.Arguments));
        run = new ArchivedRun(time.GetUtcNow(), crawl.IsResumed);
        (writer, info) = (ArchiveFile.Open(path, crawl.Options.Mirror, log), ArchiveFile.InfoOf(path, crawl, run.Started));
    }

    public ArchiveStats Stats =>
        stats with { Bytes = writer.Length - writer.EarlierLength, IsAppended = writer.EarlierLength > 0, Redacted = redactor.Names };

    /// <summary>A file that exists is added to.</summary>
    public static async Task<Archive> OpenAsync(string path, ArchivedCrawl crawl, ILogger log, TimeProvider time)
    {
        var archive = new Archive(path, crawl, log, time);
        try
        {
            await archive.GuardAsync(() => archive.writer.WriteAsync([archive.info], CancellationToken.None));
            return archive;
        }
        catch
        {
            await archive.DisposeAsync();
            throw;
        }
    }

    /// <summary>Puts one step inside the cache and the decompression, to see what came over the wire, and one outside them.</summary>
    public List<IDownloadMiddleware> Around(List<IDownloadMiddleware> steps, bool usesCache) =>
        [new Step((request, next, cancellation) => InspectAsync(request, next, usesCache, cancellation)), .. steps, new Step(RecordAsync)];

    /// <summary>Throws if anything was not written, even if a script has caught that error.</summary>
    public Task FinishAsync() => GuardAsync(writer.FlushAsync);

    public ValueTask DisposeAsync() => writer.DisposeAsync();

    private async Task<DownloadResult> InspectAsync(
        DownloadRequest request, DownloadStep next, bool usesCache, CancellationToken cancellation)
    {
        var result = await next(request, cancellation);
        if (usesCache && result is DownloadResponse { FetchedAt: { } fetchedAt } cached)
        {
            await WriteAsync(request, cached, fetchedAt, cancellation);
        }
        if (result is DownloadResponse { BodyFile: null } page && !DownloadResponse.IsRedirect(page.Status) && redactor.Inspect(page.Body))
        {
            Count(all => all with { Echoes = all.Echoes + 1, FirstEcho = all.FirstEcho ?? redactor.Redact(request).Url.Href });
        }
        return result;
    }

    private async Task<DownloadResult> RecordAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        var date = time.GetUtcNow();
        request.DocumentRecord = request.Render ? new() : request.DocumentRecord;
        DownloadResult result;
        try
        {
            result = await next(request, cancellation);
        }
        catch (PageException error) when (error.Reason != Failures.NotArchived)
        {
            await WriteFailureAsync(request, error.Reason, error.Message, date, cancellation);
            throw;
        }
        await (result is DownloadResponse response
            ? WriteAsync(request, response, response.FetchedAt ?? date, cancellation)
            : WriteFailureAsync(request, Failures.PrivateAddress, $"{request.Target.Host} is a private address.", date, cancellation));
        return result;
    }

    private async Task WriteAsync(DownloadRequest request, DownloadResponse response, DateTimeOffset date, CancellationToken cancellation)
    {
        var records = new ExchangeRecords(request, redactor, date, run, info.Id);
        await GuardAsync(() => writer.WriteAsync(request.Render ? records.ForRendered(response) : records.For(response), cancellation));
        Count(all => !request.Render ? all with { Responses = all.Responses + 1 }
            : response.IsSuccess ? all with { Rendered = all.Rendered + 1 }
            : all);
    }

    private async Task WriteFailureAsync(
        DownloadRequest request, string reason, string message, DateTimeOffset date, CancellationToken cancellation)
    {
        var records = new ExchangeRecords(request, redactor, date, run, info.Id).ForFailure(reason, message);
        await GuardAsync(() => writer.WriteAsync(records, cancellation));
        Count(all => all with { Failures = all.Failures + 1 });
    }

    private async Task GuardAsync(Func<Task> write)
    {
        try
        {
            await write();
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new CrawlStoppedException(
                $"Cannot write the archive {path}: {error.Message}\nIt is whole up to its last record. Check that the disk has room.",
                error);
        }
    }

    private void Count(Func<ArchiveStats, ArchiveStats> change)
    {
        lock (gate)
        {
            stats = change(stats);
        }
    }

    private sealed class Step(Func<DownloadRequest, DownloadStep, CancellationToken, Task<DownloadResult>> run) : IDownloadMiddleware
    {
        public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation) =>
            run(request, next, cancellation);
    }
}
