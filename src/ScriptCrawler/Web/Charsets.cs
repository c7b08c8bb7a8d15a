using System.Text;
using ScriptCrawler.Web.Decoding;
using ScriptCrawler.Web.Decoding.Guessing;

namespace ScriptCrawler.Web;

/// <summary>Finds a body's encoding and decodes it, by the WHATWG Encoding and HTML standards.</summary>
internal static class Charsets
{
    /// <summary>Null for a label that browsers do not know.</summary>
    public static Encoding? ForLabel(string label) =>
        EncodingLabels.NameOf(label.AsSpan().Trim(" \t\n\f\r").ToString().ToLowerInvariant()) is { } name ? WebEncodings.Named(name) : null;

    public static string? LabelIn(string? contentType) => MediaType.Parse(contentType).Charset;

    public static Encoding? InHeader(string? contentType) => LabelIn(contentType) is { } label ? ForLabel(label) : null;

    /// <summary>In order: the byte order mark, the header, the body's own declaration, a guess.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> body, string? contentType, ContentKind kind) =>
        ForByteOrderMark(body)
        ?? InHeader(contentType)
        ?? DeclaredEncoding.Find(body, kind)
        // Text is also served as application/octet-stream, but has no zero bytes.
        ?? (kind == ContentKind.Binary && body.Contains((byte)0) ? WebEncodings.Utf8 : EncodingGuesser.Guess(body));

    /// <summary>Drops a byte order mark; bytes that stand for nothing become U+FFFD.</summary>
    public static string Decode(ReadOnlySpan<byte> body, Encoding encoding) => ForByteOrderMark(body) is { } marked
        ? marked.GetString(body[(marked is UTF8Encoding ? 3 : 2)..])
        : encoding.GetString(body);

    /// <summary>The encoding in which a page's queries and forms are sent.</summary>
    public static Encoding ForOutput(Encoding encoding) => encoding is UnicodeEncoding or ReplacementEncoding ? WebEncodings.Utf8 : encoding;

    public static Encoding? ForByteOrderMark(ReadOnlySpan<byte> body) => body switch
    {
        [0xEF, 0xBB, 0xBF, ..] => WebEncodings.Utf8,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
