using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Replay;

/// <summary>Answers from a Mirror's WARC files, and never from the network.</summary>
/// <param name="folder">For a Mirror that is a folder. It answers for the hosts that it has, and for all if there is no WARC file.</param>
internal sealed class ArchiveTransport(ArchiveMirror mirror, MirrorTransport? folder, HttpOptions options) : ITransport
{
    public async Task<DownloadResponse> SendAsync(DownloadRequest request, CancellationToken cancellation) =>
        await FindAsync(request, cancellation) ?? await folder!.SendAsync(request, cancellation);

    /// <summary>Null if it is for the folder to answer, or for a browser to render the archived document.</summary>
    public async Task<DownloadResponse?> FindAsync(DownloadRequest request, CancellationToken cancellation)
    {
        if (folder?.HasFolderFor(request.Target) == true || await mirror.Index.WaitAsync(cancellation) is not { } index)
        {
            return null;
        }
        if (mirror.Choose(index, request) is not { } capture)
        {
            return request.Render ? null : throw Missing(request, index);
        }
        request.Notes?.IsReplayed = true;
        try
        {
            return Checked(request, await ReadAsync(index, capture, request, cancellation));
        }
        catch (Exception error) when (DamagedRecord.IsSign(error) || DiskFiles.IsFailure(error))
        {
            var cause = DamagedRecord.Of(capture.Offset, error).Cause.TrimEnd('.');
            throw new PageException(ArchiveLoss.Damaged, $"Its record in {capture.File.Path} cannot be read: {cause}.", error);
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private static PageException Missing(DownloadRequest request, ArchiveIndex index) => new(
        Failures.NotArchived,
        $"The archive has no {request.Method} {(request.Body is null ? "of this URL" : "to this URL with this body")}."
        + (index.DamagedCount > 0 ? " It may have been in a damaged record." : "")
        + " Nothing is fetched while Mirror is set.");

    private async Task<DownloadResponse> ReadAsync(
        ArchiveIndex index, Capture capture, DownloadRequest request, CancellationToken cancellation)
    {
        using var message = ArchivedMessage.Open(capture);
        if (message.ReadFailure() is { } failure)
        {
            throw failure;
        }
        using var original = !capture.IsRevisit ? null : ArchivedMessage.Open(index.OriginalOf(message.Header) ?? throw new PageException(
            Failures.NotArchived,
            "The archive only notes that it had not changed since an earlier crawl. "
            + "Put both crawls' files in one folder, and make that the Mirror."));
        original?.Update(message);
        var response = await (original ?? message).ReadAsync(request, options, cancellation);
        response.FetchedAt = message.Header.Date;
        return response;
    }

    /// <summary>The start of a page is still of use, but half a file must not be stored as a whole one.</summary>
    private DownloadResponse Checked(DownloadRequest request, DownloadResponse response)
    {
        if (response is not { IsTruncated: true, IsSuccess: true } || request.KeepFirst is not null || request.Retries > 0)
        {
            return response;
        }
        var extent = $"The archive has only its first {response.Length:N0} bytes.";
        if (request.SaveToFile)
        {
            response.Dispose();
            throw new PageException("truncated in the archive", extent);
        }
        mirror.Report(new ArchiveLoss(ArchiveLoss.Truncated, $"{request.Target.Display} is truncated. {extent}"));
        return response;
    }
}
