using System.Diagnostics;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>Adds records to a file, from any thread. When a write returns, the system has them, so a kill cannot lose them.</summary>
internal sealed class WarcWriter : IAsyncDisposable
{
    private const int LargestBuffered = 8 * 1024 * 1024;
    private const int FastBytesPerSecond = 4 * 1024 * 1024;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly SemaphoreSlim turn = new(1);
    private readonly FileStream file;
    private readonly bool isPacked;
    private Exception? failure;
    private long unpackedLength;

    /// <param name="warn">Is told if the end of the file had to be repaired.</param>
    /// <exception cref="UsageException">The file holds something else.</exception>
    public WarcWriter(string path, Action<string> warn)
    {
        // On Unix, only FileShare.None keeps a second writer out.
        var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
        try
        {
            isPacked = WarcTail.Prepare(file, path, warn);
            EarlierLength = Length = file.Seek(0, SeekOrigin.End);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>What the file held already.</summary>
    public long EarlierLength { get; }

    public long Length { get; private set; }

    /// <summary>Writes all of the records or none. After one write has failed, every later one does.</summary>
    public async Task WriteAsync(NewRecord[] records, CancellationToken cancellation)
    {
        var size = records.Sum(record => record.Length);
        var level = isPacked ? LevelFor(records[0], size) : default(int?);
        // Pages are packed side by side. A large body goes straight to the file, while the others wait.
        using var buffer = size <= LargestBuffered ? new MemoryStream(1024 + ((int)size / 3)) : null;
        void WriteTo(Stream output) => Array.ForEach(records, record => record.WriteTo(output, level, cancellation));
        if (buffer is not null)
        {
            WriteTo(buffer);
        }
        await InTurnAsync(buffer is null ? WriteTo : buffer.WriteTo, cancellation);
    }

    /// <summary>Waits until the disk has it all.</summary>
    public Task FlushAsync() => InTurnAsync(_ => file.Flush(flushToDisk: true), CancellationToken.None);

    public async ValueTask DisposeAsync()
    {
        await turn.WaitAsync();
        await file.DisposeAsync();
        turn.Release();
    }

    /// <summary>A crawl that waits for its site has time to pack well. A fast one must not be held up, nor any by one large body.</summary>
    private int LevelFor(NewRecord first, long size) => size > LargestBuffered ? (first.IsPackedAlready() ? 0 : 2)
        : Interlocked.Add(ref unpackedLength, size) > FastBytesPerSecond * clock.Elapsed.TotalSeconds ? 1
        : 6;

    private async Task InTurnAsync(Action<Stream> write, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            write(failure is null ? file : throw new IOException(failure.Message, failure));
            Length = file.Position;
        }
        catch (Exception error) when (failure is null && file.CanWrite)
        {
            failure = error;
            file.SetLength(Length);
            failure = error is OperationCanceledException ? null : error;
            throw;
        }
        finally
        {
            turn.Release();
        }
    }
}
