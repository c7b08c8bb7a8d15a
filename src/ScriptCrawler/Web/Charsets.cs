using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ScriptCrawler.Web.Decoding;

namespace ScriptCrawler.Web;

/// <summary>Finds a body's encoding and decodes it, by the WHATWG Encoding and HTML standards.</summary>
internal static class Charsets
{
    /// <summary>Null for a label that browsers do not know.</summary>
    public static Encoding? ForLabel(string label) =>
        EncodingLabels.NameOf(label.AsSpan().Trim(" \t\n\f\r").ToString().ToLowerInvariant()) is { } name ? WebEncodings.Named(name) : null;

    public static string? LabelIn(string? contentType) => MediaType.Parse(contentType).Charset;

    /// <summary>In order: the byte order mark, the header, the body's own declaration, UTF-8 if it is valid as such, windows-1252.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> body, string? contentType, ContentKind kind) =>
        ForByteOrderMark(body)
        ?? (LabelIn(contentType) is { } label ? ForLabel(label) : null)
        ?? DeclaredEncoding.Find(body, kind)
        ?? (kind == ContentKind.Binary || IsUtf8(body) ? WebEncodings.Utf8 : WebEncodings.Named("windows-1252"));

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

    // The start of a longer text may end in the middle of a character. That alone could also be Western text, such as "café".
    private static bool IsUtf8(ReadOnlySpan<byte> body) =>
        Utf8.IsValid(body)
        || (Rune.DecodeLastFromUtf8(body, out _, out var cut) == OperationStatus.NeedMoreData && Utf8.IsValid(body[..^cut]) && !Ascii.IsValid(body[..^cut]));
}
