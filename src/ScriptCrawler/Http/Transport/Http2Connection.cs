using ScriptCrawler.Http.Bodies;

namespace ScriptCrawler.Http.Transport;

/// <summary>
/// Lets an HTTP/2 connection end in good order. When a read or a write fails, .NET fails every request on it at once,
/// even those whose response has arrived and those that the server's GOAWAY says are safe to send again.
/// </summary>
internal sealed class Http2Connection(Stream connection) : SequentialStream
{
    private const int FrameHeaderLength = 9;
    private const byte GoAway = 7;

    private static readonly TimeSpan MaxDrainTime = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource disposed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly byte[] frameHeader = new byte[FrameHeaderLength];
    private int headerBytesRead;
    private int payloadBytesLeft;
    private bool hasSeenGoAway;
    private bool hasWriteFailed;

    public override bool CanWrite => true;

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            if (!hasWriteFailed)
            {
                await connection.WriteAsync(buffer, cancellationToken);
            }
        }
        catch (IOException)
        {
            // Reading reports the lost connection, after all that had arrived.
            hasWriteFailed = true;
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var read = 0;
        try
        {
            read = await connection.ReadAsync(buffer, cancellationToken);
            FindGoAway(buffer.Span[..read]);
        }
        catch (IOException) when (hasSeenGoAway)
        {
            // A reset after a GOAWAY is an ordinary end. A response that it cuts short still fails.
        }
        if (read == 0 && !buffer.IsEmpty && hasSeenGoAway)
        {
            // After a GOAWAY, .NET disposes the connection as soon as it is done with the last request.
            await disposed.Task.WaitAsync(MaxDrainTime, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        disposed.TrySetResult();
        connection.Dispose();
        base.Dispose(disposing);
    }

    // A frame's header begins with three bytes of length and one of type (RFC 9113, 4.1).
    private void FindGoAway(ReadOnlySpan<byte> received)
    {
        while (received.Length > payloadBytesLeft)
        {
            received = received[payloadBytesLeft..];
            var count = Math.Min(FrameHeaderLength - headerBytesRead, received.Length);
            received[..count].CopyTo(frameHeader.AsSpan(headerBytesRead));
            received = received[count..];
            headerBytesRead = (headerBytesRead + count) % FrameHeaderLength;
            payloadBytesLeft = headerBytesRead == 0 ? (frameHeader[0] << 16) | (frameHeader[1] << 8) | frameHeader[2] : 0;
            hasSeenGoAway |= headerBytesRead == 0 && frameHeader[3] == GoAway;
        }
        payloadBytesLeft -= received.Length;
    }
}
