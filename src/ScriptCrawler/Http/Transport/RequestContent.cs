using System.Net;

namespace ScriptCrawler.Http.Transport;

/// <summary>A request's body, which knows whether any of the request can have left this machine.</summary>
internal sealed class RequestContent(byte[] bytes) : HttpContent
{
    private volatile bool hasStarted;

    /// <summary>Whether the latest attempt got as far as the body. .NET asks for it as soon as it has queued the headers.</summary>
    public bool HasStarted => hasStarted;

    public void BeginAttempt() => hasStarted = false;

    protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) => SerializeToStreamAsync(stream, context, default);

    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context, CancellationToken cancellationToken)
    {
        hasStarted = true;
        try
        {
            await stream.WriteAsync(bytes, cancellationToken);
        }
        catch (IOException error) when (SendErrors.Find<HttpProtocolException>(error) is not null)
        {
            // The HTTP/2 stream has ended. Waiting for its response fails as well, and that error says whether the server refused it.
        }
    }

    protected override bool TryComputeLength(out long length)
    {
        length = bytes.Length;
        return true;
    }
}
