using System.Reflection;

namespace ScriptCrawler.Http.Transport;

/// <summary>Reads from a failed send what the server did with the request.</summary>
internal static class SendErrors
{
    // RFC 9113, 7.
    private const long InadequateSecurity = 0xC;
    private const long Http11Required = 0xD;

    public static T? Find<T>(Exception? error)
        where T : Exception => error is null ? null : error as T ?? Find<T>(error.InnerException);

    /// <summary>Whether a connection was made and then ended, or its HTTP/2 stream did.</summary>
    public static bool IsConnectionLost(HttpRequestException error) =>
        error.HttpRequestError is HttpRequestError.ResponseEnded or HttpRequestError.HttpProtocolError
        || (error.HttpRequestError is HttpRequestError.Unknown && error.InnerException is IOException or ObjectDisposedException);

    /// <summary>Whether the server said, by REFUSED_STREAM or a GOAWAY's last stream, that it did not process the request.</summary>
    /// <remarks>.NET sends such a request four times and then gives up. Only an internal property tells that error from a lost connection.</remarks>
    public static bool WasRefused(HttpRequestException error) =>
        typeof(HttpRequestException).GetProperty("AllowRetry", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(error)?.ToString() == "RetryOnConnectionFailure";

    public static bool AsksForHttp11(HttpRequestException error) => Find<HttpProtocolException>(error)?.ErrorCode is Http11Required or InadequateSecurity;

    /// <summary>Whether the error code came in a reset of this request, and not in a GOAWAY that may be about another.</summary>
    public static bool IsStreamReset(HttpRequestException error) => Find<HttpProtocolException>(error)?.Message.Contains("stream", StringComparison.Ordinal) == true;
}
