using System.Text;

namespace ScriptCrawler.Formats;

/// <summary>Recognises Unicode text by its bytes.</summary>
internal static class UnicodeText
{
    /// <summary>The encoding in which the whole stream is valid text, or null if it is in a legacy code page or is not text.</summary>
    public static Encoding? Detect(Func<Stream> open)
    {
        var encoding = ByStart(StartOf(open, 512)) ?? Encoding.UTF8;
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        using var text = new StreamReader(open(), strict, detectEncodingFromByteOrderMarks: false, bufferSize: 64 * 1024);
        try
        {
            var block = new char[16 * 1024];
            var count = text.Read(block);
            var startsAsText = !block.AsSpan(0, Math.Min(count, 8)).Contains('\0');
            while (count > 0)
            {
                count = text.Read(block);
            }
            return startsAsText ? encoding : null;
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>The encoding that a byte-order mark names, or that the zero bytes of UTF-16 give away.</summary>
    public static Encoding? ByStart(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static byte[] StartOf(Func<Stream> open, int length)
    {
        using var stream = open();
        var start = new byte[length];
        return start[..stream.ReadAtLeast(start, length, throwOnEndOfStream: false)];
    }
}
