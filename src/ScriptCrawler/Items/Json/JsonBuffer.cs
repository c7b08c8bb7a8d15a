using System.Buffers;
using System.Globalization;
using System.Text;

namespace ScriptCrawler.Items.Json;

/// <summary>
/// JSON text being built. Utf8JsonWriter would escape emoji and rare Chinese characters; here all text is written as
/// itself, except the control characters that could drive a terminal or be taken for the end of a line.
/// </summary>
internal sealed class JsonBuffer : IDisposable
{
    private byte[] bytes = ArrayPool<byte>.Shared.Rent(4096);
    private int length;

    public byte[] ToArray() => bytes.AsSpan(0, length).ToArray();

    public void Raw(char ascii)
    {
        Reserve(1)[0] = (byte)ascii;
        length++;
    }

    public void Raw(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Reserve(utf8.Length));
        length += utf8.Length;
    }

    /// <summary>Writes text with no escaping. Half of a surrogate pair becomes U+FFFD.</summary>
    public void Raw(ReadOnlySpan<char> text) => length += Encoding.UTF8.GetBytes(text, Reserve(Encoding.UTF8.GetMaxByteCount(text.Length)));

    /// <summary>Writes a comma, unless an object or array has just been opened.</summary>
    public void Separate()
    {
        if (bytes[length - 1] is not ((byte)'{' or (byte)'['))
        {
            Raw(',');
        }
    }

    public void Quoted(ReadOnlySpan<char> text)
    {
        Raw('"');
        for (int special; (special = IndexOfSpecial(text)) >= 0; text = text[(special + 1)..])
        {
            Raw(text[..special]);
            Raw(Escape(text[special]));
        }
        Raw(text);
        Raw('"');
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(bytes);

    private static int IndexOfSpecial(ReadOnlySpan<char> text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or '"' or '\\' or (>= '\x7F' and <= '\x9F') or '\u2028' or '\u2029')
            {
                return i;
            }
        }
        return -1;
    }

    private static string Escape(char special) => special switch
    {
        '"' => "\\\"",
        '\\' => @"\\",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => @"\u" + ((int)special).ToString("x4", CultureInfo.InvariantCulture),
    };

    private Span<byte> Reserve(int count)
    {
        if (bytes.Length - length < count)
        {
            var larger = ArrayPool<byte>.Shared.Rent(Math.Max(checked(length + count), bytes.Length * 2));
            bytes.AsSpan(0, length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(bytes);
            bytes = larger;
        }
        return bytes.AsSpan(length);
    }
}
