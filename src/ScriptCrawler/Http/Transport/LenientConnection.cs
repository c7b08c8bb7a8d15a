using System.Buffers;
using ScriptCrawler.Http.Bodies;

namespace ScriptCrawler.Http.Transport;

/// <summary>An HTTP/1 connection on which each response's head is repaired before .NET reads it. A head is what first follows a write.</summary>
internal sealed class LenientConnection(Stream connection) : SequentialStream
{
    private volatile bool expectsHead;
    private bool hasAnswered;
    private ReadOnlyMemory<byte> pending;

    public override bool CanWrite => true;

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        expectsHead = true;
        try
        {
            await connection.WriteAsync(buffer, cancellationToken);
        }
        catch (IOException error) when (hasAnswered)
        {
            throw new StaleConnectionException(error);
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (pending.IsEmpty)
        {
            int read;
            try
            {
                read = await connection.ReadAsync(buffer, cancellationToken);
            }
            catch (IOException error) when (hasAnswered)
            {
                throw new StaleConnectionException(error);
            }
            if (read == 0 && !buffer.IsEmpty && (expectsHead || !hasAnswered))
            {
                // Given the end of the stream, .NET would ask again at once, three times over, even on a new connection.
                throw hasAnswered ? new StaleConnectionException() : new HttpIOException(HttpRequestError.ResponseEnded, "the server hung up without answering");
            }
            if (read == 0 || !expectsHead)
            {
                return read;
            }
            (expectsHead, hasAnswered) = (false, true);
            if (HeadRepair.LengthOf(buffer.Span[..read]) is var length and > 0 && HeadRepair.IsWellFormed(buffer.Span[..length]))
            {
                return read;
            }
            pending = await ReadHeadAsync(buffer[..read], cancellationToken);
        }
        var count = Math.Min(pending.Length, buffer.Length);
        pending[..count].CopyTo(buffer);
        pending = pending[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        connection.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Reads on to the end of the head, and returns all that has come, repaired. An endless head is left for .NET to refuse.</summary>
    private async Task<ReadOnlyMemory<byte>> ReadHeadAsync(ReadOnlyMemory<byte> first, CancellationToken cancellation)
    {
        var received = new ArrayBufferWriter<byte>();
        received.Write(first.Span);
        var start = 0;
        while (received.WrittenCount <= Connections.HeaderKilobytes * 1024)
        {
            var rest = received.WrittenMemory[start..];
            if (HeadRepair.LengthOf(rest.Span) is var length and > 0)
            {
                if (HeadRepair.Repair(rest.Span[..length]) is { Length: > 0 } head)
                {
                    return (byte[])[.. head, .. rest.Span[length..]];
                }
                start += length;
                continue;
            }
            var read = await connection.ReadAsync(received.GetMemory(4096), cancellation);
            if (read == 0)
            {
                break;
            }
            received.Advance(read);
        }
        return received.WrittenMemory;
    }
}
