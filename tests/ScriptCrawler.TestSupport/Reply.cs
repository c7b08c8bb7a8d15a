using System.Text;

namespace ScriptCrawler.TestSupport;

/// <summary>What the test site answers. Header text is Latin-1, so that it can carry any byte.</summary>
public sealed record Reply(int Status, byte[] Body, params string[] Headers)
{
    /// <summary>Writes the answer by hand instead; the connection closes afterwards.</summary>
    public Func<Stream, CancellationToken, Task>? Raw { get; init; }

    public static Reply Html(string html, params string[] headers) => Text(html, "text/html; charset=utf-8", headers);

    public static Reply Text(string text, string type = "text/plain", params string[] headers) =>
        Bytes(Encoding.UTF8.GetBytes(text), type, headers);

    public static Reply Bytes(byte[] body, string type, params string[] headers) =>
        new(200, body, [$"Content-Type: {type}", .. headers]);

    public static Reply Links(params IEnumerable<string> hrefs) =>
        Html(string.Concat(hrefs.Select(href => $"<a href=\"{href}\">link</a>")));

    public static Reply Redirect(string to, int status = 302, params string[] headers) =>
        new(status, [], [$"Location: {to}", .. headers]);

    public static Reply Empty(int status, params string[] headers) => new(status, [], headers);

    public static Reply By(Func<Stream, CancellationToken, Task> write) => new(0, []) { Raw = write };

    /// <summary>Closes the connection without an answer.</summary>
    public static Reply Hangup { get; } = By((_, _) => Task.CompletedTask);

    /// <summary>Never answers.</summary>
    public static Reply Stall { get; } = By((_, stopping) => Task.Delay(Timeout.Infinite, stopping));

    /// <summary>The same answer, closed halfway through its body.</summary>
    public Reply Cut() => By((stream, stopping) => stream.WriteAsync(ToBytes().AsMemory(..^((Body.Length + 1) / 2)), stopping).AsTask());

    public byte[] ToBytes() =>
    [
        .. Encoding.Latin1.GetBytes(string.Join("\r\n", [$"HTTP/1.1 {Status} X", .. Headers, $"Content-Length: {Body.Length}", "", ""])),
        .. Body,
    ];
}
