using Microsoft.Extensions.Logging;
using ScriptCrawler.Http;
using ScriptCrawler.Spiders;
using ScriptCrawler.Threading;

namespace ScriptCrawler.Crawling;

/// <summary>All of a script's code runs through here, one piece at a time, so that the script needs no locks.</summary>
internal sealed class ScriptRunner : IDisposable
{
    private static readonly TimeSpan LongPiece = TimeSpan.FromSeconds(15);
    private readonly SerialSynchronizationContext context;
    private readonly ProblemLog problems;
    private readonly ITimer watchdog;

    public ScriptRunner(ProblemLog problems, ICrawlObserver? observer, TimeProvider time)
    {
        this.problems = problems;
        context = new(problems.ReportUnawaited, observer is null ? null : observer.RunScript);
        watchdog = time.CreateTimer(_ => WarnIfBlocked(), null, LongPiece, LongPiece);
    }

    public bool IsParallel { set => context.IsParallel = value; }

    public Task RunAsync(Func<Task> code) => context.RunAsync(code);

    public Task<T> RunAsync<T>(Func<T> code) => context.RunAsync(() => Task.FromResult(code()));

    /// <summary>What the code threw, or null.</summary>
    public async Task<Exception?> TryRunAsync(Func<Task> code)
    {
        try
        {
            await RunAsync(code);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    /// <summary>A script's middleware runs as script code, and the rest of its download does not.</summary>
    public IDownloadMiddleware Wrap(IDownloadMiddleware middleware) => new ScriptMiddleware(middleware, context);

    public void Dispose() => watchdog.Dispose();

    private void WarnIfBlocked()
    {
        if (context.HeldFor is var held && held > LongPiece && held <= 2 * LongPiece)
        {
            problems.Log(
                LogLevel.Warning,
                "slow script",
                $"One piece of the script has been running for {held.TotalSeconds:0} s, and all other pages wait for it. Look for an endless loop, or for .Result or .Wait() where await belongs.");
        }
    }

    private sealed class ScriptMiddleware(IDownloadMiddleware inner, SerialSynchronizationContext context) : IDownloadMiddleware
    {
        public Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation) =>
            context.RunAsync(() => inner.DownloadAsync(request, (changed, token) => Task.Run(() => next(changed, token), token), cancellation));
    }
}
