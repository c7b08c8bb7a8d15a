using System.Globalization;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>The named fields of a record.</summary>
/// <param name="Length">The size of its block.</param>
internal sealed record WarcHeader(Headers Fields, long Length)
{
    public static ReadOnlySpan<byte> Magic => "WARC/"u8;

    /// <summary>In lower case.</summary>
    public string? Type => Fields["WARC-Type"]?.ToLowerInvariant();

    public string? Id => Fields["WARC-Record-ID"];

    public WebUrl? Url => UrlIn("WARC-Target-URI");

    public DateTimeOffset? Date => DateIn("WARC-Date");

    /// <summary>Whether the bytes are the start of a record, as far as they go.</summary>
    public static bool MayBegin(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Magic) || Magic.StartsWith(bytes);

    /// <exception cref="EndOfStreamException">What there is of it looks right, but it is not all there.</exception>
    /// <exception cref="InvalidDataException">It is no record.</exception>
    public static WarcHeader Read(LineStream stream)
    {
        if (!MayBegin(stream.Peek()) || !MayBegin(stream.Peek(Magic.Length)))
        {
            throw new InvalidDataException("it does not begin with \"WARC/\"");
        }
        var version = stream.ReadLine(Encoding.Latin1);
        var fields = stream.ReadFields(Encoding.UTF8, out var isWhole);
        if (!isWhole)
        {
            throw new EndOfStreamException();
        }
        // A head that was cut short runs into the next record's.
        var isOneHead = version!.LastIndexOf("WARC/", StringComparison.Ordinal) == 0 && fields[""]?.Contains("WARC/") != true;
        return !isOneHead || fields.GetAll("WARC-Type").Count != 1 ? throw new InvalidDataException("its head is damaged")
            : long.TryParse(fields["Content-Length"], NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? new(fields, length)
            : throw new InvalidDataException("its Content-Length is not a size");
    }

    public static string Format(DateTimeOffset date) =>
        date.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.ffffff'Z'", CultureInfo.InvariantCulture);

    /// <summary>Null unless it is http or https. WARC 1.0's grammar puts it in angle brackets, and wget follows that.</summary>
    public WebUrl? UrlIn(string name) => Fields[name] is { } text ? WebUrl.Parse(text is ['<', .. var inner, '>'] ? inner : text) : null;

    public DateTimeOffset? DateIn(string name) =>
        DateTimeOffset.TryParse(Fields[name], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) ? date : null;
}
