using System.Text;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Turns HTML as written into text. The result is in a thread-local buffer, and is valid until the next call.</summary>
internal static class TextDecoder
{
    private const int BufferLength = 4096;

    [ThreadStatic]
    private static char[]? buffer;

    public static Span<char> Decode(ReadOnlySpan<byte> utf8, Escaping escaping)
    {
        var buffer = BufferFor(utf8.Length);
        return Unescape(buffer[..Encoding.UTF8.GetChars(utf8, buffer)], escaping);
    }

    public static Span<char> Decode(string written, Escaping escaping)
    {
        var buffer = BufferFor(written.Length);
        written.CopyTo(buffer);
        return Unescape(buffer[..written.Length], escaping);
    }

    private static Span<char> BufferFor(int length) => length <= BufferLength ? buffer ??= new char[BufferLength] : new char[length];

    // Decodes in place, since the decoded text is never longer than its source.
    private static Span<char> Unescape(Span<char> text, Escaping escaping)
    {
        var ampersand = escaping == Escaping.Raw ? '\0' : '&';
        var next = text.IndexOfAny(ampersand, '\r', '\0');
        if (next < 0)
        {
            return text;
        }

        var rest = text;
        var length = 0;
        while (next >= 0)
        {
            rest[..next].CopyTo(text[length..]);
            length += next;
            rest = rest[next..];
            var (read, written) = DecodeOne(rest, escaping, text[length..]);
            length += written;
            rest = rest[read..];
            next = rest.IndexOfAny(ampersand, '\r', '\0');
        }

        rest.CopyTo(text[length..]);
        return text[..(length + rest.Length)];
    }

    private static (int Read, int Written) DecodeOne(ReadOnlySpan<char> text, Escaping escaping, Span<char> output)
    {
        switch (text[0])
        {
            case '&':
                return CharacterReferences.Decode(text, escaping == Escaping.Attribute, output);
            case '\r':
                var read = text.StartsWith("\r\n") ? 2 : 1;
                output[0] = '\n';
                return (read, 1);
            default:
                output[0] = '\uFFFD';
                return (1, escaping == Escaping.Data ? 0 : 1);
        }
    }
}
