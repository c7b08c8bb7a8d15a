using System.Buffers;
using ScriptCrawler.Http.Bodies;

namespace ScriptCrawler.Http.Transport;

/// <summary>An HTTP/1 connection on which each response's head is mended before .NET reads it. A head is what first follows a write.</summary>
internal sealed class LenientConnection(Stream connection) : SequentialStream
{
    private volatile bool expectsHead;
    private bool hasAnswered;
    private ReadOnlyMemory<byte> pending;

    public override bool CanWrite => true;

    // A tunnel carries TLS, and the connection inside it is wrapped in its turn.
    public static ValueTask<Stream> Wrap(SocketsHttpPlaintextStreamFilterContext context, CancellationToken cancellation) =>
        new(context.NegotiatedHttpVersion.Major == 1 && context.InitialRequestMessage.Method != HttpMethod.Connect
            ? new LenientConnection(context.PlaintextStream)
            : context.PlaintextStream);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        expectsHead = true;
        return connection.WriteAsync(buffer, cancellationToken);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (pending.IsEmpty)
        {
            var read = await connection.ReadAsync(buffer, cancellationToken);
            if (read == 0 && !buffer.IsEmpty && !hasAnswered)
            {
                // .NET would take this for an idle connection that had closed, and ask again at once, three times over.
                throw new HttpIOException(HttpRequestError.ResponseEnded, "the server hung up without answering");
            }
            if (read == 0 || !expectsHead)
            {
                return read;
            }
            (expectsHead, hasAnswered) = (false, true);
            if (HeadRepair.LengthOf(buffer.Span[..read]) is var length and > 0 && HeadRepair.IsPlain(buffer.Span[..length]))
            {
                return read;
            }
            pending = await GatherAsync(buffer[..read], cancellationToken);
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

    /// <summary>Reads on to the end of the head, and returns all that has come, mended. An endless head is left for .NET to refuse.</summary>
    private async Task<ReadOnlyMemory<byte>> GatherAsync(ReadOnlyMemory<byte> first, CancellationToken cancellation)
    {
        var received = new ArrayBufferWriter<byte>();
        received.Write(first.Span);
        var start = 0;
        while (received.WrittenCount <= Connections.HeaderKilobytes * 1024)
        {
            var rest = received.WrittenMemory[start..];
            if (HeadRepair.LengthOf(rest.Span) is var length and > 0)
            {
                if (HeadRepair.Mend(rest.Span[..length]) is { Length: > 0 } head)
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
