namespace ScriptCrawler.Tests.Http;

/// <summary>The frames that an HTTP/2 test server sends, and whether it then closes the connection.</summary>
internal sealed record Http2Reply(byte[] Frames, bool Closes = false)
{
    public const byte HeadersFrame = 1;
    public const byte NoError = 0, InternalError = 2, RefusedStream = 7, Http11Required = 13;

    private const byte DataFrame = 0, ResetFrame = 3, SettingsFrame = 4, GoAwayFrame = 7;
    private const byte EndStream = 1, EndHeaders = 4, Status200 = 0x88;

    public static Http2Reply Settings { get; } = new(Frame(SettingsFrame, 0, 0));

    public static Http2Reply Silence { get; } = new([]);

    public static Http2Reply Hangup { get; } = new([], Closes: true);

    /// <summary>Answers "h2".</summary>
    public static Http2Reply Ok(Http2Request request) =>
        new([.. Frame(HeadersFrame, EndHeaders, request.Stream, Status200), .. Frame(DataFrame, EndStream, request.Stream, [.. "h2"u8])]);

    public static Http2Reply Reset(Http2Request request, byte code) => new(Frame(ResetFrame, 0, request.Stream, 0, 0, 0, code));

    /// <summary>Says that later streams were not processed.</summary>
    public static Http2Reply GoAway(int lastStream, byte code = NoError) => new(Frame(GoAwayFrame, 0, 0, 0, 0, 0, (byte)Math.Max(lastStream, 0), 0, 0, 0, code));

    public Http2Reply Then(Http2Reply next) => next with { Frames = [.. Frames, .. next.Frames] };

    private static byte[] Frame(byte type, byte flags, byte stream, params byte[] payload) => [0, 0, (byte)payload.Length, type, flags, 0, 0, 0, stream, .. payload];
}
